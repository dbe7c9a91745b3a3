import { hasSplitRanges } from '@valvepoint/core';
import type { Stretch } from '../day/frame.js';
import type { Task, Workshop } from '../workshop.js';
import { surplusIn, type Obstacle } from './obstacle.js';
import { isRealMiss, leastMiss, replan } from './replan.js';

/** Makes a whole schedule feasible, starting from where it is, or finds by bisection the first hour that cannot be. */
export function* restore(workshop: Workshop, schedule: Float64Array): Task<Obstacle | undefined> {
  const { periodCount } = workshop.day;
  let [met, unmet] = [0, periodCount + 1];
  for (let end = periodCount; unmet - met > 1; end = (met + unmet) >> 1) {
    const miss = yield* replan(workshop, schedule, { first: 0, end });
    if (miss === 0) met = end;
    else unmet = end;
    // A miss of the last hour alone shows that those before it can be met.
    if (miss) met = end - 1;
    yield;
  }
  if (met === periodCount) return undefined;
  const stretch = { first: 0, end: unmet };
  if ((yield* replan(workshop, schedule, stretch)) === 0 && unmet === periodCount) return undefined;
  return yield* obstacleAt(workshop, schedule, stretch, yield* leastMiss(workshop, schedule, stretch, true));
}

/** The obstacle in a stretch's last hour, given the closest schedule and the least that any must miss by. */
export function* obstacleAt(
  workshop: Workshop,
  closest: Float64Array,
  stretch: Stretch,
  least: number,
): Task<Obstacle> {
  const { day } = workshop;
  const hour = stretch.end - 1;
  const zones =
    hasSplitRanges(day.problem.fleet) &&
    (least === 0 || isRealMiss(least - (yield* leastMiss(workshop, closest, stretch, false))));
  const ramps = day.problem.features.includes('ramps');
  return { hour, surplus: surplusIn(day, closest, hour), closest, proven: isRealMiss(least), ramps, zones };
}
