import { demandsOf } from '../../case/access.js';
import { inPeriod, lengthIssues, referenceCheck, repeatedNameIssues } from '../../case/figures.js';
import type { Case } from '../../case/schema.js';
import { checkLists } from '../../case/size.js';
import type { FieldIssue } from '../../errors.js';
import { megawatts, quote } from '../../text.js';
import type { Line, Network } from './keys.js';

export const usedBy = ({ network }: Case): boolean => network !== undefined;

export function impliedDemand({ network }: Omit<Case, 'demand'>): Case['demand'] | undefined {
  if (!network?.buses.some(({ demand }) => demand !== undefined)) return undefined;
  const listed = network.buses.find(({ demand }) => Array.isArray(demand))?.demand;
  if (!Array.isArray(listed)) return totalAt(network, 0);
  checkLists({ network }, listed.length);
  return listed.map((_, period) => totalAt(network, period));
}

function totalAt({ buses }: Network, period: number): number {
  return buses.reduce((sum, { demand }) => sum + (inPeriod(demand, period) ?? 0), 0);
}

/** Each bus's load in a period, scaled to add up to the case's demand. */
export function busDemands(network: Network, demand: number, period: number): number[] {
  const total = totalAt(network, period);
  const factor = total === demand ? 1 : demand / total;
  return network.buses.map((bus) => (inPeriod(bus.demand, period) ?? 0) * factor);
}

export function issues(dispatchCase: Case): FieldIssue[] {
  const { units, loss, network } = dispatchCase;
  if (!network) return [];
  const { buses, lines = [] } = network;
  const busIssues = referenceCheck(
    'bus',
    buses.map(({ name }) => name),
  );
  return [
    ...(loss
      ? [{ path: 'loss', message: 'cannot stand beside "network", whose flows are lossless; leave one out' }]
      : []),
    ...repeatedNameIssues(buses, 'network.buses'),
    ...repeatedNameIssues(lines, 'network.lines'),
    ...demandIssues(network, demandsOf(dispatchCase)),
    ...units.flatMap(({ bus }, index) =>
      bus === undefined
        ? [{ path: `units[${index}].bus`, message: 'is missing; with a network, every unit names its bus' }]
        : busIssues(bus, `units[${index}].bus`),
    ),
    ...lines.flatMap((line, index) => {
      const path = `network.lines[${index}]`;
      return [
        ...busIssues(line.from, `${path}.from`),
        ...busIssues(line.to, `${path}.to`),
        ...lineIssues(line, path),
      ];
    }),
    ...outageIssues(network),
  ];
}

function demandIssues(network: Network, demands: readonly number[]): FieldIssue[] {
  const lengths = network.buses.flatMap(({ demand }, index) =>
    lengthIssues(demand, demands.length, `network.buses[${index}].demand`),
  );
  if (lengths.length > 0) return lengths;
  const period = demands.findIndex((demand, at) => demand !== 0 && totalAt(network, at) === 0);
  if (period < 0) return [];
  const when = demands.length > 1 ? ` in period ${period + 1}` : '';
  return [
    {
      path: 'network.buses',
      message: `their demands add up to 0${when}, so the case's ${megawatts(demands[period])} cannot be shared among them`,
    },
  ];
}

function lineIssues({ name, from, to, limit, min, max, reactance, shift }: Line, path: string): FieldIssue[] {
  const found: FieldIssue[] = [];
  const report = (key: string, message: string): number => found.push({ path: `${path}.${key}`, message });
  if (from === to) report('to', `must differ from "from"; both are ${quote(from)}`);
  if (reactance === 0) {
    report(
      'reactance',
      `must not be 0; make the ends of ${quote(name)} one bus, or leave it out for a flow that is chosen freely`,
    );
  }
  if (reactance === undefined && shift) report('shift', 'needs a reactance');
  if (limit !== undefined && (min ?? max) !== undefined)
    report('limit', 'cannot stand beside "min" or "max"');
  if ((min ?? -Infinity) > (max ?? Infinity)) report('min', `must be at most max (${max}), received ${min}`);
  return found;
}

function outageIssues({ lines = [], security }: Network): FieldIssue[] {
  if (!security?.outages) return [];
  const lineIssuesOf = referenceCheck(
    'line',
    lines.map(({ name }) => name),
  );
  return security.outages.flatMap((name, index) => lineIssuesOf(name, `network.security.outages[${index}]`));
}
