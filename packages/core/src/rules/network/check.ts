import { demandsOf, periodPrefix } from '../../case/access.js';
import { NEVER_STOPS, type Checkpoint } from '../../checkpoint.js';
import { megawatts } from '../../text.js';
import type { Schedule } from '../../verify/schedule.js';
import type { Violation } from '../../verify/violation.js';
import type { Findings, Reading } from '../contract.js';
import { layoutOf, membersOf, totalsBy, type Layout } from './layout.js';
import { outageNotes, outagesOf } from './outages.js';
import { easeOverloads } from './plain/free-flows.js';
import { intactLoadings, outageLoadings, type Loading } from './plain/loadings.js';
import { powerFlow } from './plain/power-flow.js';
import { route, type Pocket } from './routing.js';
import { busDemands } from './schema.js';
import { busNames, flowIdentity, lineNames } from './wording.js';

/** One period's free flows, as a list for all lines, and the buses that they leave short (−1) or over (1). */
interface Exchange {
  readonly chosen: ArrayLike<number>;
  readonly misses: readonly (Pocket & { readonly sign: number })[];
}

export function check(schedule: Schedule): Findings {
  const { case: dispatchCase, outputs, flows: given, tolerance, checkpoint = NEVER_STOPS } = schedule;
  const layout = layoutOf(dispatchCase);
  const outages = outagesOf(layout);
  const network = powerFlow(layout, checkpoint);
  const violations: Violation[] = [];
  const flows = demandsOf(dispatchCase).map((demand, period) => {
    const surplus = busDemands(layout.network, demand, period).map((load) => -load);
    outputs[period].forEach((output, unit) => (surplus[layout.unitBus[unit]] += output));
    const { chosen, misses } = given
      ? givenExchange(layout, surplus, given[period], tolerance)
      : foundExchange(layout, surplus, tolerance, checkpoint);
    // A miss of the whole network is the balance rule's to report.
    for (const miss of misses)
      if (miss.buses.length < layout.busCount) violations.push(missViolation(schedule, layout, period, miss));
    return network.flows(surplus, chosen);
  });
  const loadingsOf = (periods: Float64Array[]): Loading[][] =>
    outageLoadings(layout, outages, network, periods).map((afterOutages, period) => [
      ...intactLoadings(layout, periods[period]),
      ...afterOutages,
    ]);
  const readings = loadingsOf(flows).flatMap((loadings, period) => {
    if (!given && layout.free.length > 0 && loadings.some(({ excess }) => excess > tolerance)) {
      flows[period] = easeOverloads(layout, outages, network, flows[period]);
      [loadings] = loadingsOf([flows[period]]);
    }
    return loadings.map(({ line, lost, flow, min, max }): Reading => {
      return {
        rule: 'network',
        ...flowIdentity(layout, line, lost),
        period,
        measure: 'MW',
        value: flow,
        min,
        max,
      };
    });
  });
  // Adding 0 turns −0 into 0, which is what JSON would carry.
  const details = flows.map((powers) => ({ flows: layout.lines.map((_, line) => powers[line] + 0) }));
  return { violations, readings, details, notes: outageNotes(layout, outages) };
}

function givenExchange(
  layout: Layout,
  surplus: number[],
  chosen: readonly number[],
  tolerance: number,
): Exchange {
  const { groups, free, from, to } = layout;
  const left = totalsBy(groups, surplus);
  for (const line of free) {
    left[groups.of[from[line]]] -= chosen[line];
    left[groups.of[to[line]]] += chosen[line];
  }
  const misses = membersOf(groups)
    .map((buses, group) => ({
      buses,
      border: [],
      megawatts: Math.abs(left[group]),
      sign: Math.sign(left[group]),
    }))
    .filter((miss) => miss.megawatts > tolerance);
  return { chosen, misses };
}

function foundExchange(
  layout: Layout,
  surplus: number[],
  tolerance: number,
  checkpoint: Checkpoint,
): Exchange {
  const { flows, pockets } = route(layout, layout.groups, surplus, checkpoint);
  const chosen = flows.map((flow, line) => Math.min(Math.max(flow, layout.min[line]), layout.max[line]));
  const [short, over] = [pockets(-1, tolerance), pockets(1, tolerance)];
  // Power that cannot cross a border is over on one side and short on the other, which is one fault.
  const blamed = new Set(short.flatMap(({ border }) => border));
  const stranded = over.filter(
    ({ border }) => border.length === 0 || !border.every((line) => blamed.has(line)),
  );
  return {
    chosen,
    misses: [
      ...short.map((pocket) => ({ ...pocket, sign: -1 })),
      ...stranded.map((pocket) => ({ ...pocket, sign: 1 })),
    ],
  };
}

function missViolation(
  schedule: Schedule,
  layout: Layout,
  period: number,
  { buses, border, megawatts: amount, sign }: Exchange['misses'][number],
): Violation {
  const miss = `${megawatts(amount)} ${sign < 0 ? 'short of' : 'above'} the load there`;
  const limits = border.length === 1 ? 'its limit' : 'their limits';
  const cause = border.length > 0 ? `, with ${lineNames(layout, border)} at ${limits}` : '';
  const message = `${periodPrefix(schedule.case, period)}the supply to ${busNames(layout, buses)} is ${miss}${cause}`;
  return { constraint: 'network', period: period + 1, amount, message };
}
