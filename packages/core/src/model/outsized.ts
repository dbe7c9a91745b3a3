// People write 1e9 MW for "no limit". Sums with such a figure lose the digits that the tolerance needs.
import type { Fleet } from './fleet.js';
import type { Store } from './states.js';
import { allowedAtOrAbove, allowedAtOrBelow, type Windows } from './windows.js';

/** A limit this many times what the unit could ever give or take is outsized. */
const OUTSIZED = 1000;
/** It is brought in to this multiple, so that it still cannot bind, and no price changes. */
const MARGIN = 10;

interface Periods extends Windows {
  readonly fleet: Fleet;
  readonly demand: Float64Array;
  readonly stores: readonly Store[];
  readonly hours: number;
}

/** Narrows the windows whose limits lie far beyond what a store can hold, or what the load and the other units can take. */
export function narrowOutsized({ fleet, lower, upper, demand, stores, hours }: Periods): void {
  const { unitCount } = fleet;
  const peak = demand.reduce((most, load) => Math.max(most, Math.abs(load)), 0);
  const narrow = (at: number, takes: number, gives: number): void => {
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

/** The median size of a unit, in which none counts for much more than the peak demand. Tolerances and scales follow it. */
export function typicalPower(sizes: ArrayLike<number>, demand: Float64Array): number | undefined {
  const peak = demand.reduce((most, load) => Math.max(most, Math.abs(load)), 0) || Infinity;
  const usable = Float64Array.from(sizes, (size) => Math.min(Math.abs(size), MARGIN * peak)).filter(
    (size) => size > 0,
  );
  return usable.sort()[(usable.length - 1) >> 1];
}
