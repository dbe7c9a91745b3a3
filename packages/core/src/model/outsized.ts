// People write 1e9 MW for "no limit". Sums with such a figure lose the digits that the tolerance needs.
import type { Case } from '../case/schema.js';
import { busDemands } from '../rules/network/schema.js';
import type { Fleet } from './fleet.js';
import type { Store } from './states.js';
import { allowedAtOrAbove, allowedAtOrBelow, type Windows } from './windows.js';

/** No smaller limit costs digits that matter. */
const LEAST_OUTSIZED_MW = 1e6;
/** A limit this many times what the unit could ever give or take is outsized. */
const OUTSIZED = 1000;
/** It is brought in to this multiple, so that it still cannot bind, and no price changes. */
const MARGIN = 10;

interface Periods extends Windows {
  readonly case: Case;
  readonly fleet: Fleet;
  readonly demand: Float64Array;
  readonly stores: readonly Store[];
  readonly hours: number;
}

/** The most load of any period, in which a negative load at one bus does not cancel another's. */
export function grossPeak({ case: { network }, demand }: Periods): number {
  const sizeOf = (load: number, period: number): number =>
    (network ? busDemands(network, load, period) : [load]).reduce((sum, own) => sum + Math.abs(own), 0);
  return demand.reduce((most, load, period) => Math.max(most, sizeOf(load, period)), 0);
}

const isLarge = (limit: number): boolean => Math.abs(limit) >= LEAST_OUTSIZED_MW;

/** Narrows the windows whose limits lie far beyond what a store can hold, or what the load and the other units can take. */
export function narrowOutsized(periods: Periods): void {
  const { fleet, lower, upper, demand, stores, hours } = periods;
  if (!fleet.rangeMin.some(isLarge) && !fleet.rangeMax.some(isLarge)) return;
  const { unitCount } = fleet;
  const peak = grossPeak(periods);
  const narrow = (at: number, takes: number, gives: number): void => {
    // The cause of an empty window is told from the one before it.
    if (lower[at + unitCount] > upper[at + unitCount]) return;
    const [below, above] = [Math.max(peak, takes), Math.max(peak, gives)];
    if (above > 0 && upper[at] > OUTSIZED * above && lower[at] <= above)
      upper[at] = allowedAtOrBelow(fleet, at % unitCount, MARGIN * above);
    if (below > 0 && lower[at] < -OUTSIZED * below && upper[at] >= -below)
      lower[at] = allowedAtOrAbove(fleet, at % unitCount, -MARGIN * below);
  };
  for (const { unit, energyMax, chargeEfficiency } of stores)
    for (let at = unit; at < lower.length; at += unitCount)
      narrow(at, energyMax / chargeEfficiency / hours, energyMax / hours);
  // Losses can take up any amount.
  if (fleet.loss) return;
  demand.forEach((load, period) => {
    let [taken, given] = [load, -load];
    for (let at = period * unitCount; at < (period + 1) * unitCount; at++) {
      taken -= Math.min(0, lower[at]);
      given += Math.max(0, upper[at]);
    }
    for (let at = period * unitCount; at < (period + 1) * unitCount; at++)
      narrow(at, given - Math.max(0, upper[at]), taken + Math.min(0, lower[at]));
  });
}

/** The output from which a program counts a window: its lowest, unless that lies so far below 0 as to cost digits. */
export function originIn(lowest: number, highest: number, typical: number): number {
  return lowest < -OUTSIZED * typical ? Math.min(0, highest) : lowest;
}

/** The median size of the units that are not outsized. Tolerances and scales follow it. */
export function typicalPower(sizes: ArrayLike<number>, periods: Periods): number | undefined {
  const all = Float64Array.from(sizes, Math.abs).filter((size) => size > 0);
  const peak = all.some(isLarge) ? grossPeak(periods) : 0;
  const usual = all.filter((size) => !isLarge(size) || size <= OUTSIZED * peak);
  return usual.sort()[(usual.length - 1) >> 1] ?? (peak || undefined);
}
