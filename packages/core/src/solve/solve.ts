import { notesOf } from '../case/access.js';
import { legendOf } from '../case/legend.js';
import type { Registry } from '../plugin/registry.js';
import { isDispatchProblem, type Constraint, type Problem } from '../problem/contracts.js';
import { hasConvexCurves } from '../problem/convexity.js';
import { megawatts } from '../text.js';
import { auditBest, auditInfeasibility } from './audit.js';
import { firstCause } from './first-cause.js';
import type { SolveSettings } from './job.js';
import { periodResults } from './period-results.js';
import { planSolve, type Plan, type Target } from './plan.js';
import { relativeGap, withoutUndefined, type Result } from './result.js';
import { emptyBest, runLoop, stopFor, watchFor, type LoopControl, type Outcome } from './run-loop.js';
import { unlessInterrupted } from './watch.js';

export interface SolveOptions extends SolveSettings, LoopControl {
  /** Added to a case's own. Algorithms that cannot honour them refuse. */
  constraints?: readonly Constraint[];
}

type Findings = Pick<
  Result,
  'status' | 'message' | 'notes' | 'cost' | 'lowerBound' | 'gap' | 'periods' | 'point'
>;

const LEAST_SECONDS_TO_VERIFY = 2;

/** Checks the input, runs an algorithm from the registry, and verifies its answer. Infeasibility is a result, not an error. */
export async function solve(registry: Registry, target: Target, options: SolveOptions = {}): Promise<Result> {
  const {
    constraints,
    signal,
    stopRequested,
    beforeIteration,
    onProgress,
    progressInterval,
    includeDispatch,
    trace,
    ...settings
  } = options;
  const plan = planSolve(registry, target, settings, constraints);
  const control = { signal, stopRequested };
  watchFor(plan, control);
  const cause = isDispatchProblem(plan.problem) ? await firstCause(plan, plan.problem, control) : undefined;
  if (cause) {
    const outcome: Outcome = {
      best: emptyBest(0),
      stoppedBy: 'converged',
      ending: {},
      iterations: 0,
      evaluations: 0,
    };
    return toResult(plan, outcome, { status: 'infeasible', message: cause, periods: [] });
  }
  const outcome = await runLoop(plan, {
    signal,
    stopRequested,
    beforeIteration,
    onProgress,
    progressInterval,
    includeDispatch,
    trace,
  });
  // An answer is worth waiting for, so its check may overrun by as long as the search took.
  watchFor(plan, control, Math.max(LEAST_SECONDS_TO_VERIFY, (performance.now() - plan.startedAt) / 1000));
  const findings = unlessInterrupted(() => findingsOf(plan, outcome));
  if (findings) return toResult(plan, outcome, findings);
  const message = 'the run was stopped before its answer could be verified; give it more time';
  return toResult(
    plan,
    { ...outcome, stoppedBy: stopFor(plan, control) ?? 'time' },
    { status: 'unsolved', message, periods: [] },
  );
}

function findingsOf(plan: Plan, { best, ending, iterations }: Outcome): Findings {
  const { problem } = plan;
  const message = ending.message === undefined ? undefined : String(ending.message);
  const failure = (ending.failure ?? best.failure)?.toString();
  if (ending.infeasible) {
    auditInfeasibility(plan, best);
    return { status: 'infeasible', message: message ?? `nothing meets ${goalOf(problem)}`, periods: [] };
  }
  const bound = best.lowerBound > -Infinity ? best.lowerBound : undefined;
  if (best.cost === Infinity) {
    const nothing = `nothing that meets ${goalOf(problem)} was found in ${iterations} iterations, nor was it proven impossible`;
    return { status: 'unsolved', message: failure ?? message ?? nothing, lowerBound: bound, periods: [] };
  }
  const { cost, periods, notes } = auditBest(plan, best);
  // The plugin's sum and the verifier's differ by rounding, which must not reopen a gap that was closed completely.
  const lowerBound = bound === undefined ? undefined : bound >= best.cost ? cost : Math.min(bound, cost);
  const gap = lowerBound === undefined ? undefined : relativeGap(cost, lowerBound, plan.gapFloor);
  const isProven = gap !== undefined && gap <= plan.settings.gap;
  return {
    status: isProven ? 'optimal' : 'feasible',
    message: isProven ? undefined : failure,
    notes,
    cost,
    lowerBound,
    gap,
    periods: isDispatchProblem(problem) ? periodResults(problem, periods, best) : [],
    point: isDispatchProblem(problem) ? undefined : Array.from(best.point),
  };
}

function goalOf(problem: Problem): string {
  if (!isDispatchProblem(problem)) return 'the constraints';
  if (problem.periodCount === 1) return `the demand of ${megawatts(problem.demand[0])}`;
  return `the demand profile, which peaks at ${megawatts(Math.max(...problem.demand))}`;
}

function priceKindOf(problem: Problem, { periods }: Findings): Result['priceKind'] {
  if (!isDispatchProblem(problem) || periods.every(({ price }) => price === undefined)) return undefined;
  return hasConvexCurves(problem) ? 'marginal' : 'convex-hull';
}

function uncheckedNotes(problem: Problem): string[] | undefined {
  if (!isDispatchProblem(problem)) return undefined;
  const all = [...(notesOf(problem.case) ?? []), ...problem.rules.flatMap(({ notes = [] }) => notes)];
  return all.length > 0 ? all : undefined;
}

function toResult(plan: Plan, outcome: Outcome, findings: Findings): Result {
  const { problem, plugin } = plan;
  return withoutUndefined({
    version: 1,
    status: findings.status,
    stoppedBy: outcome.stoppedBy,
    message: findings.message,
    notes: findings.notes ?? uncheckedNotes(problem),
    name: problem.name,
    algorithm: plan.algorithm.id,
    seed: plan.seed,
    cost: findings.cost,
    lowerBound: findings.lowerBound,
    gap: findings.gap,
    priceKind: priceKindOf(problem, findings),
    ...(isDispatchProblem(problem) ? legendOf(problem.case) : { units: [] }),
    periods: findings.periods,
    point: findings.point,
    iterations: outcome.iterations,
    evaluations: outcome.evaluations,
    seconds: (performance.now() - plan.startedAt) / 1000,
    trace: outcome.trace,
    plugin: { name: plugin.name, version: plugin.version },
    options: plan.options,
    settings: plan.settings,
  });
}
