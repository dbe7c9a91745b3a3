import { roomBeforeStop, type DispatchProblem, type Fleet, type Range } from '@valvepoint/core';

/** Periods `first` up to, but not including, `end`, counted from 0. The code calls a period an hour, whatever its length. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
}

/**
 * Each unit's lowest and highest output in each hour, with the states of the units settled.
 * A unit that is off is, in that hour's fleet, one that can only make 0 MW at no cost.
 */
export interface Frame {
  readonly problem: DispatchProblem;
  readonly unitCount: number;
  readonly periodCount: number;
  /** The number of outputs. A schedule lists them, first hour first, and then the links' other variables. */
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** One an hour. Its ramps are those into that hour. */
  readonly fleets: readonly Fleet[];
  readonly running: ArrayLike<number> | undefined;
}

/** What a start, a stop or the ramp from `p0` leaves to the output of a unit that can switch, or to that `withReserve`. */
export function switchingWindow(
  { problem, running, unitCount, dimension }: Frame,
  at: number,
  withReserve = false,
): Range {
  const unit = at % unitCount;
  const switching = problem.switching?.[unit];
  if (!switching) return [-Infinity, Infinity];
  const starts = at < unitCount ? switching.wasRunning === false : running?.[at - unitCount] === 0;
  const stops = at + unitCount < dimension && running?.[at + unitCount] === 0;
  const beforeStop = withReserve ? roomBeforeStop(switching) : switching.stopLimit;
  const most = Math.min(starts ? switching.startLimit : Infinity, stops ? beforeStop : Infinity);
  if (at >= unitCount || !switching.rampsFromP0) return [-Infinity, most];
  const { p0, rampUp, rampDown } = problem.fleet;
  return [p0[unit] - rampDown[unit], Math.min(most, p0[unit] + rampUp[unit])];
}

/** The part of a schedule, or of anything laid out like one, that belongs to one hour. */
export function hourOf({ unitCount }: Frame, values: Float64Array, hour: number): Float64Array {
  return values.subarray(hour * unitCount, (hour + 1) * unitCount);
}
