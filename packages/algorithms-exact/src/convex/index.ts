// Branch and bound keeps a dense basis, which is quickest until about a hundred rows bind. Past that HiGHS is.
import {
  checkLimit,
  fieldError,
  hasConvexCurves,
  type DispatchProblem,
  type Ending,
  type Run,
  type RunContext,
  type Step,
} from '@valvepoint/core';

// No more rows can bind than there are units and free flows.
const MANY_ROWS = 100;
// Each step of branch and bound before its first dispatch takes in a round of broken rows.
const MOST_ROUNDS = 6;
const MOST_WEIGHTS = 5_000_000;

/** The size of the linear program: each kink gives its unit another chord, which has a weight in all its rows. */
function weightCount(problem: DispatchProblem): number {
  const counts = Array.from({ length: problem.unitCount }, () => ({ rows: 0, kinks: new Set<number>() }));
  for (const { terms } of problem.rows()) {
    for (const { unit, bend, kink } of terms) {
      counts[unit].rows++;
      if (bend !== 0) counts[unit].kinks.add(kink);
    }
  }
  return counts.reduce((sum, { rows, kinks }) => sum + rows * (kinks.size + 1), 0);
}

/** Whether a linear program can solve the period: it is convex, and has neither losses nor a ripple. */
function isConvexPeriod(problem: DispatchProblem): boolean {
  return !problem.fleet.loss && !problem.features.includes('valve-points') && hasConvexCurves(problem);
}

/** Leaves a period to `branching` unless it is convex and turns out to need many rows. */
export async function runFaster(context: RunContext, branching: Run): Promise<Run> {
  const problem = context.problem as DispatchProblem;
  if (problem.unitCount + problem.freeFlows.length < MANY_ROWS || !isConvexPeriod(problem)) return branching;
  // HiGHS cannot be loaded once the run has begun, so the first steps are taken here.
  for (let round = 0; round < MOST_ROUNDS && problem.rows().length < MANY_ROWS; round++) {
    const next = branching.next();
    if (next.done || next.value.point || context.shouldStop()) return resume(next, branching);
  }
  return weightCount(problem) > MOST_WEIGHTS ? branching : runLinear(context, branching);
}

/** Loads HiGHS and solves a convex period. Should rounding defeat that, `otherwise` takes over. */
export async function runLinear(context: RunContext, otherwise: Run): Promise<Run> {
  const problem = context.problem as DispatchProblem;
  if (!isConvexPeriod(problem)) {
    const message =
      '"linear" needs convex costs and rules, without valve points, zones or losses; use "auto"';
    throw fieldError([{ path: 'options.method', message }], 'unsupported');
  }
  checkLimit(weightCount(problem), MOST_WEIGHTS, 'weights in the linear program', 'options.method');
  const { startConvexSearch } = await import('./convex-search.js');
  const search = await startConvexSearch(problem, context);
  return (function* (): Run {
    return (yield* search) ?? (yield* otherwise);
  })();
}

function* resume(next: IteratorResult<Step, Ending | void>, rest: Run): Run {
  if (next.done) return next.value;
  yield next.value;
  return yield* rest;
}
