import { SNAP_MW, type Range } from '@valvepoint/core';
import { isConvexSegment } from '../day/corners.js';
import { fleetAt, rangesAt, type Day } from '../day/day.js';
import type { Stretch } from '../day/frame.js';
import { clamp, keepsRamps, nearestRange } from '../day/schedule.js';
import type { Task, Workshop } from '../workshop.js';
import { segmentAt } from './chain.js';
import { Refiner, startFrom, type Relaxed } from './refiner.js';

/** Called after each round, whose schedule is worth having if the run stops before the last. */
export type OnRound = (schedule: Float64Array, stretch: Stretch) => void;

const ROUNDS_IF_CONVEX = 40;
const ROUNDS_IF_RIPPLED = 5;
// Rounds in a row that fail to halve what the rows are missed by, after which they are taken to be impossible.
const FRUITLESS_ROUNDS = 4;
// Up to this many outputs, one program for the whole horizon is quicker than finding which hours are tied together.
const SMALL_PROGRAM = 1000;
const LARGEST_PROGRAM = 200_000;
const LARGEST_IF_RIPPLED = 3000;

/** Solves the convex relaxation of the whole horizon, which for a convex case is the case itself. It starts from `relaxed`. */
export function* relax(workshop: Workshop, relaxed: Relaxed, onRound: OnRound): Task {
  const { day } = workshop;
  const { fleet } = day.problem;
  const smooth = fleet.c.every((_, segment) => isConvexSegment(fleet, segment));
  const follows = !day.links.none || fleet.exponentials !== undefined;
  const stretches = follows ? parts(day) : tiedStretches(day, relaxed.schedule, smooth);
  for (const stretch of stretches) {
    const refiner = new Refiner(workshop, relaxed, stretch, {
      domainOf: (at) => [day.lower[at], day.upper[at]],
      follows,
    });
    yield* settle(refiner, smooth ? ROUNDS_IF_CONVEX : ROUNDS_IF_RIPPLED, () =>
      onRound(relaxed.schedule, stretch),
    );
    yield;
  }
}

export function* settle(refiner: Refiner, mostRounds: number, onRound?: () => void): Task<boolean> {
  for (let round = 0, fruitless = 0; round < mostRounds; round++) {
    const before = refiner.missed;
    if (!(yield* refiner.round())) return false;
    onRound?.();
    fruitless = refiner.missed > SNAP_MW && refiner.missed > before / 2 ? fruitless + 1 : 0;
    if ((refiner.settled && fruitless === 0) || fruitless === FRUITLESS_ROUNDS) break;
    yield;
  }
  return true;
}

/** A day too large for one program is cut into parts, each following on from the last. A total cannot be cut. */
function parts({ periodCount, unitCount, links }: Day): Stretch[] {
  const count =
    links.totals.length > 0
      ? 1
      : Math.min(periodCount, Math.ceil((periodCount * unitCount) / LARGEST_PROGRAM));
  const edge = (part: number): number => Math.round((part * periodCount) / count);
  return Array.from({ length: count }, (_, part) => ({ first: edge(part), end: edge(part + 1) }));
}

/** Joins hours into one program only where a ramp between them is broken, and looks again after each pass. */
function* tiedStretches(day: Day, schedule: Float64Array, smooth: boolean): Generator<Stretch> {
  const { periodCount, unitCount, dimension } = day;
  const longest = Math.max(2, Math.floor((smooth ? LARGEST_PROGRAM : LARGEST_IF_RIPPLED) / unitCount));
  /** For each hour, the pass in which it was tied to the hour before it; 0 if it is not. */
  const tiedIn = new Int32Array(periodCount);
  for (
    let pass = 1, margin = dimension <= SMALL_PROGRAM || !smooth ? periodCount : 1;
    ;
    pass++, margin *= 2
  ) {
    for (let hour = 1, tiedTo = 1; hour < periodCount; hour++) {
      if ((tiedIn[hour] > 0 && tiedIn[hour] < pass) || keepsRamps(day, schedule, schedule, hour)) continue;
      const end = Math.min(periodCount, hour + margin + 1);
      for (tiedTo = Math.max(tiedTo, hour - margin); tiedTo < end; tiedTo++) tiedIn[tiedTo] ||= pass;
    }
    if (!tiedIn.includes(pass)) return;
    for (let first = 0, end = 1; first < periodCount; first = end++) {
      while (end < periodCount && tiedIn[end] > 0 && end - first < longest) end++;
      if (tiedIn.subarray(first + 1, end).includes(pass)) yield { first, end };
    }
  }
}

/** Moves all outputs together to the nearest local optimum, each within the range and the segment that it is in or nearest to. */
export function* polish(
  workshop: Workshop,
  schedule: Float64Array,
  prices: Float64Array,
  onRound: OnRound,
): Task<Relaxed> {
  const { day } = workshop;
  const polished = startFrom(day, schedule, prices);
  for (const stretch of parts(day)) {
    const domainOf = (at: number): Range => localDomain(workshop, at, schedule[at]);
    const refiner = new Refiner(workshop, polished, stretch, { domainOf, follows: true, local: true });
    yield* settle(refiner, ROUNDS_IF_CONVEX, () => onRound(polished.schedule, day.whole));
  }
  return polished;
}

/** Whether polishing can do what moving pairs of units cannot, at a bearable cost. */
export function canPolish({ day: { problem, dimension, links } }: Workshop): boolean {
  const { fleet } = problem;
  return (
    !links.none ||
    (dimension <= 2 * LARGEST_IF_RIPPLED && fleet.c.some((_, segment) => isConvexSegment(fleet, segment)))
  );
}

function localDomain({ day, corners }: Workshop, at: number, output: number): Range {
  const [fleet, unit] = [fleetAt(day, at), at % day.unitCount];
  const range = nearestRange(rangesAt(day, at), output);
  if (corners.convex[unit]) return range;
  const segment = segmentAt(fleet, unit, clamp(output, range));
  return [Math.max(range[0], fleet.segmentMin[segment]), Math.min(range[1], fleet.segmentMax[segment])];
}
