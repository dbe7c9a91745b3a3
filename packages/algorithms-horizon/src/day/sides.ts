// Which side of each fork a schedule is on: for a store, whether it charges or discharges.
import { SNAP_MW } from '@valvepoint/core';
import type { Day } from './day.js';

interface Side {
  readonly at: number;
  readonly fork: number;
  /** −1 below the fork, 1 above it, and 0 on it. */
  readonly side: number;
}

export function sidesOf({ links }: Day, schedule: Float64Array): Side[] {
  return [...links.kinks].flatMap(([at, kinks]) =>
    kinks
      .filter(({ isFork }) => isFork)
      .map(({ output: fork }) => {
        const distance = schedule[at] - fork;
        return { at, fork, side: Math.abs(distance) <= SNAP_MW ? 0 : Math.sign(distance) };
      }),
  );
}

/** The day with each output held to its side. One that is on its fork takes the side `onFork`, or with 0 stays free. */
export function onSameSides(day: Day, schedule: Float64Array, onFork = 1): Day {
  const [lower, upper] = [day.lower.slice(), day.upper.slice()];
  for (const { at, fork, side } of sidesOf(day, schedule)) {
    if ((side || onFork) < 0) upper[at] = Math.min(upper[at], fork);
    if ((side || onFork) > 0) lower[at] = Math.max(lower[at], fork);
  }
  return { ...day, lower, upper };
}
