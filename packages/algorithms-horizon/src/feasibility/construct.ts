import { clipRanges, hasSplitRanges, ROUNDING_MW, type Range } from '@valvepoint/core';
import { rangesAt, type Day } from '../day/day.js';
import { hourOf } from '../day/frame.js';
import { hourSurplus, nearestRange, rampWindows } from '../day/schedule.js';
import { hoursPerYield, searchHour, type Task, type Workshop } from '../workshop.js';
import { obstacleAt } from './diagnose.js';
import type { Obstacle } from './obstacle.js';
import { isRealMiss, leastMiss, replan } from './replan.js';

type Window = ReturnType<typeof rampWindows>;

const SHARING_ROUNDS = 12;
const FIRST_LOOK_BACK = 4;
const QUICK_SEARCH = { gap: 1e-4, mostWork: 5_000 };
// A program this large takes too long to be of use.
const MOST_REPLANNED_OUTPUTS = 200_000;

/**
 * For a day without links: fills in a feasible schedule hour by hour, and where that leads into a corner, replans ever more of the hours before.
 * With `surcharges` each hour is made cheap under them; without, it only stays near the hour before.
 */
export function* construct(
  workshop: Workshop,
  schedule: Float64Array,
  surcharges?: Float64Array,
): Task<Obstacle | undefined> {
  const { day, engine } = workshop;
  const interval = hoursPerYield(day);
  for (let hour = 0; hour < day.periodCount; hour++) {
    if (hour % interval === interval - 1) yield;
    const outputs = hourOf(day, schedule, hour);
    const window = rampWindows(day, schedule, hour, false);
    if (hour > 0) outputs.set(hourOf(day, schedule, hour - 1));
    else outputs.set(window.lower.map((lower, unit) => (lower + window.upper[unit]) / 2));
    // A unit may have run too high to follow its limit down.
    const isOpen =
      (!day.problem.features.includes('period-limits') && !day.running) ||
      window.lower.every((_, unit) => rangesIn(day, hour, window, unit).length > 0);
    const shared = isOpen && shareOut(day, outputs, hour, window);
    if (shared && !surcharges) continue;

    const surcharge = surcharges && hourOf(day, surcharges, hour);
    const alone = hour === 0 || !engine;
    const effort = alone && !shared ? { gap: 1, mostWork: Infinity } : QUICK_SEARCH;
    const search = isOpen ? yield* searchHour(workshop, hour, { ...window, surcharge }, effort) : undefined;
    if (search && search.cost < Infinity) outputs.set(search.dispatch);
    if (shared || (search && search.cost < Infinity)) continue;
    if (search && alone) {
      const zones = hasSplitRanges(day.problem.fleet);
      const ramps = hour === 0 && day.problem.features.includes('ramps');
      return { hour, surplus: search.nearestMiss, proven: search.lowerBound === Infinity, ramps, zones };
    }
    // Escaping takes many mixed-integer programs here, which is too much for what is only a try at a cheaper schedule.
    if (surcharges && day.problem.fleet.loss && hasSplitRanges(day.problem.fleet)) return undefined;
    const escape = yield* escapeCorner(workshop, schedule, hour);
    if (typeof escape !== 'number') return escape;
    hour = escape - 1;
  }
  return undefined;
}

function rangesIn(day: Day, hour: number, { lower, upper }: Window, unit: number): Range[] {
  return clipRanges(rangesAt(day, hour * day.unitCount + unit), lower[unit], upper[unit]);
}

/** Moves every unit by the same share of its room, which keeps the most ramp in hand for the next hour. */
function shareOut(day: Day, outputs: Float64Array, hour: number, window: Window): boolean {
  const ranges = Array.from(outputs, (output, unit) =>
    nearestRange(rangesIn(day, hour, window, unit), output),
  );
  const slopes = new Float64Array(outputs.length);
  ranges.forEach(([from, to], unit) => (outputs[unit] = Math.min(to, Math.max(from, outputs[unit]))));
  for (let round = 0; round < SHARING_ROUNDS; round++) {
    const surplus = hourSurplus(day, outputs, hour, slopes);
    if (Math.abs(surplus) <= ROUNDING_MW / 100) return true;
    const end = surplus < 0 ? 1 : 0;
    const room = ranges.reduce(
      (sum, range, unit) => sum + (range[end] - outputs[unit]) * (1 - slopes[unit]),
      0,
    );
    const share = -surplus / room;
    if (!(share > 0 && share < Infinity)) return Math.abs(surplus) <= ROUNDING_MW;
    ranges.forEach((range, unit) => {
      outputs[unit] =
        share >= 1
          ? range[end]
          : Math.min(range[1], Math.max(range[0], outputs[unit] + share * (range[end] - outputs[unit])));
    });
  }
  return false;
}

/** Returns the first hour that is still to be filled in, or why `hour` cannot be. */
function* escapeCorner(workshop: Workshop, schedule: Float64Array, hour: number): Task<number | Obstacle> {
  const { day } = workshop;
  for (let reach = FIRST_LOOK_BACK; ; reach *= 2) {
    const first = Math.max(0, hour - reach);
    const stretch = { first, end: hour + 1 };
    const ahead = { first, end: Math.min(day.periodCount, hour + 1 + reach) };
    for (let later = stretch.end; later < ahead.end; later++)
      hourOf(day, schedule, later).set(hourOf(day, schedule, hour));

    // Looking ahead as well saves meeting the same climb again an hour later.
    const further = ahead.end > stretch.end ? yield* replan(workshop, schedule, ahead) : undefined;
    if (further !== undefined) return further === 0 ? ahead.end : ahead.end - 1;
    const closest = yield* replan(workshop, schedule, stretch);
    if (closest === 0) return stretch.end;

    const least = yield* leastMiss(workshop, schedule, stretch, true);
    const exhausted = first === 0 || 4 * reach * day.unitCount > MOST_REPLANNED_OUTPUTS;
    if (exhausted || !isRealMiss((closest ?? Infinity) - least))
      return yield* obstacleAt(workshop, schedule, stretch, least);
    yield;
  }
}
