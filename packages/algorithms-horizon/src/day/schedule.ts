import { ACCEPTED_MW, lossAt, ROUNDING_MW, snapToEdge, type Fleet, type Range } from '@valvepoint/core';
import type { Day } from './day.js';
import { hourOf, type Stretch } from './frame.js';

/** Output − demand − loss. Also writes each unit's ∂loss/∂P to `slopes`, if there are losses. */
export function hourSurplus(
  { problem }: Day,
  outputs: Float64Array,
  hour: number,
  slopes?: Float64Array,
): number {
  const { loss } = problem.fleet;
  let surplus = -problem.demand[hour];
  for (let unit = 0; unit < outputs.length; unit++) surplus += outputs[unit];
  return loss ? surplus - lossAt(loss, outputs, slopes) : surplus;
}

/** Whether the move from one schedule's hour before into another's hour keeps the ramps. */
export function keepsRamps(day: Day, before: Float64Array, after: Float64Array, hour: number): boolean {
  if (hour === 0 || hour === day.periodCount) return true;
  const { rampUp, rampDown } = day.fleets[hour];
  for (let unit = 0, at = hour * day.unitCount; unit < day.unitCount; unit++, at++) {
    const rise = after[at] - before[at - day.unitCount];
    if (rise > rampUp[unit] + ROUNDING_MW || -rise > rampDown[unit] + ROUNDING_MW) return false;
  }
  return true;
}

/** Whether the hours can be solved one by one: no ramp is narrower than its unit's range, and nothing else is in the way. */
export function hoursStandAlone({
  problem: {
    fleet,
    case: { units },
  },
  periodCount,
  links,
}: Day): boolean {
  const canBind = units.some(
    ({ pmin, pmax }, unit) => Math.min(fleet.rampUp[unit], fleet.rampDown[unit]) < pmax - pmin,
  );
  return !(periodCount > 1 && canBind) && links.none && !fleet.exponentials;
}

export function isAllowed(fleet: Fleet, unit: number, output: number): boolean {
  for (let range = fleet.rangeStart[unit]; range < fleet.rangeStart[unit + 1]; range++) {
    if (output <= fleet.rangeMax[range]) return output >= fleet.rangeMin[range];
  }
  return false;
}

export function nearestRange(ranges: readonly Range[], output: number): Range {
  const distance = ([from, to]: Range): number => Math.max(from - output, output - to);
  return ranges.reduce((nearest, range) => (distance(range) < distance(nearest) ? range : nearest));
}

export function clamp(value: number, [from, to]: Range): number {
  return Math.min(to, Math.max(from, value));
}

/** Whether an hour keeps every rule that depends on it alone. */
export function isValidHour(day: Day, schedule: Float64Array, hour: number): boolean {
  const { unitCount, lower, upper, fleets, links } = day;
  for (let unit = 0, at = hour * unitCount; unit < unitCount; unit++, at++) {
    if (schedule[at] < lower[at] || schedule[at] > upper[at] || !isAllowed(fleets[hour], unit, schedule[at]))
      return false;
  }
  const surplus = hourSurplus(day, hourOf(day, schedule, hour), hour);
  return Math.abs(surplus) <= ACCEPTED_MW && (links.none || links.keptWithin(schedule, hour));
}

/** Whether a stretch keeps every rule, following on from the hours before it. */
export function isFeasible(day: Day, schedule: Float64Array, stretch: Stretch): boolean {
  for (let hour = stretch.first; hour < stretch.end; hour++) {
    if (!keepsRamps(day, schedule, schedule, hour) || !isValidHour(day, schedule, hour)) return false;
  }
  return day.links.keptAcross(schedule, stretch);
}

/** Copies the outputs and free flows of some hours. */
export function copyHours(day: Day, from: Float64Array, to: Float64Array, stretch: Stretch): void {
  to.set(
    from.subarray(stretch.first * day.unitCount, stretch.end * day.unitCount),
    stretch.first * day.unitCount,
  );
  day.links.flowsOf(to, stretch).set(day.links.flowsOf(from, stretch));
}

/** Returns a function that puts some hours of a schedule back as they are now. */
export function saveHours(day: Day, schedule: Float64Array, stretch: Stretch): () => void {
  const outputs = schedule.slice(stretch.first * day.unitCount, stretch.end * day.unitCount);
  const flows = day.links.flowsOf(schedule, stretch).slice();
  return () => {
    schedule.set(outputs, stretch.first * day.unitCount);
    day.links.flowsOf(schedule, stretch).set(flows);
    day.links.derive(schedule, stretch);
  };
}

/** What each unit can reach in an hour from its output in the hour before, and from that in the hour after if `both`. */
export function rampWindows(
  day: Day,
  schedule: Float64Array,
  hour: number,
  both: boolean,
): { lower: Float64Array; upper: Float64Array } {
  const { unitCount } = day;
  const [fleet, next] = [day.fleets[hour], day.fleets[hour + 1]];
  const lower = hourOf(day, day.lower, hour).slice();
  const upper = hourOf(day, day.upper, hour).slice();
  for (let unit = 0, at = hour * unitCount; unit < unitCount; unit++, at++) {
    if (hour > 0) {
      lower[unit] = Math.max(
        lower[unit],
        snapToEdge(fleet, unit, schedule[at - unitCount] - fleet.rampDown[unit]),
      );
      upper[unit] = Math.min(
        upper[unit],
        snapToEdge(fleet, unit, schedule[at - unitCount] + fleet.rampUp[unit]),
      );
    }
    if (!both) continue;
    if (next) {
      lower[unit] = Math.max(lower[unit], schedule[at + unitCount] - next.rampUp[unit]);
      upper[unit] = Math.min(upper[unit], schedule[at + unitCount] + next.rampDown[unit]);
    }
    // Rounding must not shut out the output that the unit has now.
    lower[unit] = Math.min(lower[unit], schedule[at]);
    upper[unit] = Math.max(upper[unit], schedule[at]);
  }
  return { lower, upper };
}
