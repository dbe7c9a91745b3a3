// A quick argument may show that a late period is impossible while a subtler cause stops the day sooner.
import { periodPrefix } from '../case/access.js';
import { mapPeriodLists } from '../case/period-lists.js';
import type { DispatchProblem } from '../problem/contracts.js';
import { compileCase } from '../problem/dispatch-problem.js';
import { plainObstacle } from '../problem/infeasibility.js';
import { rulesOf } from '../rules/list.js';
import { algorithmFor, type Plan } from './plan.js';
import { runLoop, type LoopControl } from './run-loop.js';
import { unlessInterrupted } from './watch.js';

/** The day is already known to be impossible, so looking for an earlier cause gets little effort. */
const MOST_OUTPUTS = 5000;
const MOST_ITERATIONS = 200;

/** Why the case cannot be met, if that is plain at once: the cause in the first period that is out of reach. */
export async function firstCause(
  plan: Plan,
  problem: DispatchProblem,
  control: LoopControl,
): Promise<string | undefined> {
  const obstacle = unlessInterrupted(() => plainObstacle(problem));
  if (!obstacle) return undefined;
  const { period, cause } = obstacle;
  const isWorthSearching =
    period > 0 &&
    period * problem.unitCount <= MOST_OUTPUTS &&
    plan.algorithm.id === algorithmFor(problem.features);
  const shortened = isWorthSearching ? unlessInterrupted(() => firstPeriods(problem, period)) : undefined;
  const earlier = shortened && (await searchCause(plan, shortened, control));
  if (!earlier) return periodPrefix(problem.case, period) + cause;
  // A message about a single period does not name it.
  return period === 1 ? periodPrefix(problem.case, 0) + earlier : earlier;
}

function firstPeriods(problem: DispatchProblem, count: number): DispatchProblem {
  const openEnded = rulesOf(problem.case).reduce(
    (rest, rule) => rule.openEnded?.(rest) ?? rest,
    problem.case,
  );
  const shortened = mapPeriodLists(openEnded, (list) => list.slice(0, count));
  return compileCase(
    { ...shortened, demand: Array.from(problem.demand.slice(0, count)) },
    problem.customConstraints,
    problem.checkpoint,
  );
}

/** Runs the algorithm until it has any schedule, or proves that there is none. */
async function searchCause(
  plan: Plan,
  problem: DispatchProblem,
  { signal, stopRequested }: LoopControl,
): Promise<string | undefined> {
  let isMet = false;
  const { ending } = await runLoop(
    { ...plan, problem, settings: { ...plan.settings, maxIterations: MOST_ITERATIONS } },
    {
      signal,
      stopRequested: () => isMet || (stopRequested?.() ?? false),
      onProgress: ({ cost }) => (isMet = cost !== undefined),
    },
  );
  return ending.infeasible ? ending.message : undefined;
}
