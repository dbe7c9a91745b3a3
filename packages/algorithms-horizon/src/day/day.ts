import {
  allowedAtOrAbove,
  allowedAtOrBelow,
  clipRanges,
  rangesOf,
  SNAP_MW,
  snapToEdge,
  typicalPower,
  type DispatchProblem,
  type Fleet,
  type Range,
} from '@valvepoint/core';
import { fleetsOf } from './fleets.js';
import { switchingWindow, type Frame, type Stretch } from './frame.js';
import { Links } from './links.js';

export interface Day extends Frame {
  readonly links: Links;
  readonly whole: Stretch;
  /** A typical output and a typical cost of one more MW, which every tolerance and penalty is a multiple of. */
  readonly power: number;
  readonly price: number;
}

/** `running` has 1 or 0 for each output. Without it, every unit runs throughout. */
export function openDay(problem: DispatchProblem, running?: ArrayLike<number>): Day {
  const { unitCount, periodCount, dimension, fleet } = problem;
  const fleets = fleetsOf(fleet, periodCount, running);
  const [lower, upper] = running
    ? [problem.lower.slice(), problem.upper.slice()]
    : [problem.lower, problem.upper];
  const frame = { problem, unitCount, periodCount, dimension, lower, upper, fleets, running };
  if (running) {
    for (let at = 0; at < dimension; at++) {
      const [least, most] = switchingWindow(frame, at);
      [lower[at], upper[at]] = running[at] ? [Math.max(lower[at], least), Math.min(upper[at], most)] : [0, 0];
    }
    for (let unit = 0; unit < unitCount; unit++) followRamps(frame, unit);
  }
  const power =
    typicalPower(
      problem.case.units.map(({ pmin, pmax }) => Math.max(pmax, -pmin)),
      problem,
    ) ?? 1;
  const price = medianSize(problem.case.units.map((_, unit) => gentlestSlope(fleet, unit)));
  return { ...frame, links: new Links(frame), whole: { first: 0, end: periodCount }, power, price };
}

/** Narrows a unit's windows to the allowed outputs that each hour can reach from the one before. False if one is empty. */
export function followRamps({ unitCount, fleets, lower, upper }: Frame, unit: number): boolean {
  return fleets.every((fleet, hour) => {
    const at = hour * unitCount + unit;
    const from = Math.max(lower[at], hour > 0 ? lower[at - unitCount] - fleet.rampDown[unit] : -Infinity);
    const to = Math.min(upper[at], hour > 0 ? upper[at - unitCount] + fleet.rampUp[unit] : Infinity);
    lower[at] = allowedAtOrAbove(
      fleet,
      unit,
      snapToEdge(fleet, unit, from - to <= SNAP_MW ? Math.min(from, to) : from),
    );
    upper[at] = allowedAtOrBelow(fleet, unit, snapToEdge(fleet, unit, to));
    return lower[at] <= upper[at];
  });
}

export function fleetAt({ fleets, unitCount }: Frame, at: number): Fleet {
  return fleets[Math.floor(at / unitCount)];
}

/** The values open to one output, in rising order. */
export function rangesAt(frame: Frame, at: number): Range[] {
  return clipRanges(rangesOf(fleetAt(frame, at), at % frame.unitCount), frame.lower[at], frame.upper[at]);
}

function gentlestSlope({ segmentStart, segmentMin, segmentMax, b, c, e, f }: Fleet, unit: number): number {
  let gentlest = Infinity;
  for (let segment = segmentStart[unit]; segment < segmentStart[unit + 1]; segment++) {
    const smooth = b[segment] + c[segment] * (segmentMin[segment] + segmentMax[segment]);
    gentlest = Math.min(gentlest, Math.abs(smooth) || e[segment] * f[segment] || Infinity);
  }
  return gentlest;
}

function medianSize(sizes: readonly number[]): number {
  const usable = Float64Array.from(sizes).filter((size) => size > 0 && size < Infinity);
  return usable.sort()[(usable.length - 1) >> 1] ?? 1;
}
