import { benchmarkProblem, isBenchmarkReference, thingCounts, type Job } from '@valvepoint/core';

const BYTES_PER_FIGURE = 20;
const FIGURES_PER_PLACE = 5;
const FIGURES_PER_LIMIT = 16;
const FIGURES_PER_PERIOD = 16;
const FIXED_BYTES = 2048;

/** About the most bytes that a job's result takes as JSON. */
export function resultBytesOf({ target }: Job): number {
  if (isBenchmarkReference(target))
    return FIXED_BYTES + BYTES_PER_FIGURE * benchmarkProblem(target).dimension;
  const periods = Array.isArray(target.demand) ? target.demand.length : 1;
  const { places, namedLimits } = thingCounts(target);
  const figures = FIGURES_PER_PERIOD + FIGURES_PER_PLACE * places + FIGURES_PER_LIMIT * namedLimits;
  return FIXED_BYTES + BYTES_PER_FIGURE * figures * periods;
}
