// A case has no unlimited unit, so Inf becomes a figure that the balance of power keeps out of reach.
import { megawatts } from '@valvepoint/core';
import { listed } from '../input/faults.js';
import type { MatrixRow } from './row.js';

// Room for a demand that is raised later, in a sweep or on a converted case.
const LEAST_MW = 1e6;
const MARGIN = 10;

export interface Generator {
  name: string;
  row: MatrixRow;
}

const sum = (figures: number[]): number => figures.reduce((total, figure) => total + figure, 0);

/** `demands` are those that take the place of the buses' own total, if any. */
export function finiteLimits(
  generators: readonly Generator[],
  buses: readonly MatrixRow[],
  demands: readonly number[],
  notes: string[],
): { pmin: number; pmax: number }[] {
  const ranges = generators.map(({ row }) => row.rangeAt(10, 9));
  const [rising, falling] = [
    generators.filter((_, index) => ranges[index].max === Infinity),
    generators.filter((_, index) => ranges[index].min === -Infinity),
  ];
  if (rising.length + falling.length === 0) return ranges.map(({ min, max }) => ({ pmin: min, pmax: max }));

  // A unit gives at most what the loads and the other units can take, and takes at most what they can give.
  const load = mostLoad(buses, demands);
  const beyond = (figures: number[]): number => {
    const reach = load + sum(figures.filter(Number.isFinite).map(Math.abs));
    return Math.max(LEAST_MW, 10 ** Math.ceil(Math.log10(MARGIN * reach)));
  };
  const [most, least] = [beyond(ranges.map(({ min }) => min)), -beyond(ranges.map(({ max }) => max))];
  const canTrade = rising.some((seller) => falling.some((buyer) => buyer !== seller));
  const verdict = canTrade
    ? 'these units can trade without limit, so check that no output reaches that figure'
    : 'no dispatch of this demand can reach that';
  const note = (what: string, figure: number, units: Generator[]): unknown =>
    units.length > 0 &&
    notes.push(
      `${what} is read as ${megawatts(figure)} for ${listed(units.map(({ name }) => name))}; ${verdict}`,
    );
  note('a PMAX of Inf', most, rising);
  note('a PMIN of -Inf', least, falling);
  return ranges.map(({ min, max }) => ({
    pmin: min === -Infinity ? least : min,
    pmax: max === Infinity ? most : max,
  }));
}

/** Loads of both signs count in full, since they may stand in different islands. */
function mostLoad(buses: readonly MatrixRow[], demands: readonly number[]): number {
  const loads = buses.map((bus) => bus.at(3, 'PD') + (bus.isSet(5) ? bus.at(5, 'GS') : 0));
  const [net, gross] = [Math.abs(sum(loads)), sum(loads.map(Math.abs))];
  const peak = demands.reduce((largest, demand) => Math.max(largest, Math.abs(demand)), 0);
  return Math.max(gross, net > 0 ? (peak * gross) / net : peak);
}
