import { distanceOutside } from '../../verify/plain-cost.js';
import { unitViolations, type Fault, type Schedule, type UnitPlace } from '../../verify/schedule.js';
import type { Findings } from '../contract.js';

export function check(schedule: Schedule): Findings {
  return { violations: unitViolations(schedule, 'ramps', faultOf) };
}

/** The outputs that the ramps from the period before allow. */
export function rampWindow({ unit, previous, hours }: UnitPlace): [from: number, to: number] {
  if (previous === undefined) return [-Infinity, Infinity];
  return [previous - (unit.rampDown ?? Infinity) * hours, previous + (unit.rampUp ?? Infinity) * hours];
}

function faultOf(place: UnitPlace): Fault | undefined {
  if (place.previous === undefined) return undefined;
  const [from, to] = rampWindow(place);
  const amount = distanceOutside(place.output, from, to);
  if (amount === 0) return undefined;
  return { amount, where: `outside its ramp window [${Number(from.toFixed(6))}, ${Number(to.toFixed(6))}]` };
}
