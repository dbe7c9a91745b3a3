import { isInputError, messageOf } from '../errors.js';
import type { Ending, Run, RunContext, Step } from '../plugin/contract.js';
import { createRandom } from '../random.js';
import { algorithmFault, auditBest, recordStep, type Best } from './audit.js';
import type { Progress, RunControl } from './job.js';
import type { Plan } from './plan.js';
import { relativeGap, type StopReason } from './result.js';
import { extendTrace, type TracePoint } from './trace.js';
import { Interrupted, unlessInterrupted } from './watch.js';

export interface LoopControl extends RunControl {
  /** Polled like `signal`, for a stop that arrives without the event loop, such as a flag in shared memory. */
  stopRequested?: () => boolean;
  /** Awaited before each iteration, for an algorithm whose points come from another program. */
  beforeIteration?: () => Promise<void>;
  /** Asks for the result's `trace`. */
  trace?: boolean;
}

export interface Outcome {
  best: Best;
  stoppedBy: StopReason;
  ending: Ending;
  iterations: number;
  evaluations: number;
  trace?: TracePoint[];
}

// Signals and sockets are served only while the loop rests.
const SECONDS_BETWEEN_RESTS = 0.025;
const NEGLIGIBLE_SECONDS = 0.01;
/** How long an algorithm has to heed a stop and hand in its last step, before a checkpoint ends it. */
const SECONDS_TO_HEED = 0.25;

/** A browser has no setImmediate. */
function rest(): Promise<unknown> {
  return new Promise((resume) =>
    typeof setImmediate === 'function' ? setImmediate(resume) : setTimeout(resume),
  );
}

export function emptyBest(dimension: number): Best {
  return { point: new Float64Array(dimension), cost: Infinity, lowerBound: -Infinity, prices: undefined };
}

/** Has the plan's checkpoints throw once a stop was asked for, or the time ran out, so many seconds ago. */
export function watchFor(plan: Plan, control: LoopControl, graceSeconds = SECONDS_TO_HEED): void {
  plan.watch?.set(() => stopFor(plan, control) !== undefined, graceSeconds);
}

function isRequested({ signal, stopRequested }: LoopControl): boolean {
  return Boolean(signal?.aborted || stopRequested?.());
}

export function stopFor({ startedAt, settings }: Plan, control: LoopControl): StopReason | undefined {
  if (isRequested(control)) return 'request';
  return performance.now() - startedAt >= 1000 * (settings.timeLimit ?? Infinity) ? 'time' : undefined;
}

/** The one loop that every algorithm runs in: limits, stopping and progress. */
export async function runLoop(plan: Plan, control: LoopControl): Promise<Outcome> {
  const { problem, settings } = plan;
  const { onProgress, progressInterval = 0 } = control;
  const limits = {
    iterations: settings.maxIterations ?? Infinity,
    evaluations: settings.maxEvaluations ?? Infinity,
    seconds: settings.timeLimit ?? Infinity,
  };
  const best = emptyBest(problem.dimension);
  const elapsed = (): number => (performance.now() - plan.startedAt) / 1000;
  // Verifying the answer takes about half as long as compiling did, and on a large case must fit in the limit too.
  const deadline = limits.seconds - Math.max(0, elapsed() / 2 - NEGLIGIBLE_SECONDS);
  // A library user's problem may have been solved before, and audits are not the algorithm's work.
  let uncounted = problem.evaluations;
  const evaluations = (): number => problem.evaluations - uncounted;
  const interruption = (): StopReason | undefined => {
    if (isRequested(control)) return 'request';
    if (evaluations() >= limits.evaluations) return 'evaluations';
    return deadline < Infinity && elapsed() >= deadline ? 'time' : undefined;
  };

  const trace: TracePoint[] | undefined = control.trace ? [] : undefined;
  let iterations = 0;
  let reported = 0;
  const report = (): void => {
    reported = iterations;
    const progress = progressOf(plan, best, iterations, evaluations(), elapsed());
    if (control.includeDispatch && best.cost < Infinity) {
      const before = problem.evaluations;
      auditBest(plan, best);
      uncounted += problem.evaluations - before;
      progress.dispatch = Array.from(best.point);
    }
    onProgress?.(progress);
  };

  const context: RunContext = {
    problem,
    options: structuredClone(plan.options),
    random: createRandom(plan.seed),
    gap: settings.gap,
    limits: { ...limits },
    elapsed,
    shouldStop: () => interruption() !== undefined,
  };
  let run: Run | undefined;
  let ending: Ending = {};
  let stoppedBy: StopReason | undefined;
  let nextReport = 0;
  let nextRest = SECONDS_BETWEEN_RESTS;
  try {
    plan.watch?.checkpoint();
    const steps = (run = await start(plan, context));
    while (!stoppedBy) {
      if (control.beforeIteration) await control.beforeIteration();
      const next = guard(plan, (): IteratorResult<Step, Ending | void> => steps.next());
      if (next.done) {
        ending = next.value ?? {};
        stoppedBy = ending.infeasible
          ? 'converged'
          : ending.failure
            ? 'failure'
            : ending.stoppedBy === 'converged'
              ? 'converged'
              : (interruption() ?? 'iterations');
        break;
      }
      iterations++;
      recordStep(plan, best, next.value);
      if (trace) extendTrace(trace, Math.round(evaluations()), best.cost);
      const now = elapsed();
      if (onProgress && now >= nextReport) {
        report();
        nextReport = now + progressInterval;
      }
      if (now >= nextRest) {
        await rest();
        nextRest = elapsed() + SECONDS_BETWEEN_RESTS;
      }
      if (relativeGap(best.cost, best.lowerBound, plan.gapFloor) <= settings.gap) stoppedBy = 'converged';
      else stoppedBy = iterations >= limits.iterations ? 'iterations' : interruption();
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    stoppedBy = stopFor(plan, control) ?? 'time';
  } finally {
    guard(plan, () => run?.return?.(undefined));
  }
  if (onProgress && reported < iterations) unlessInterrupted(report);
  return { best, stoppedBy, ending, iterations, evaluations: Math.round(evaluations()), trace };
}

function progressOf(
  { gapFloor }: Plan,
  { cost, lowerBound }: Best,
  iteration: number,
  evaluations: number,
  seconds: number,
): Progress {
  const progress: Progress = { iteration, evaluations: Math.round(evaluations), seconds };
  if (cost < Infinity) progress.cost = cost;
  if (lowerBound > -Infinity) progress.lowerBound = Math.min(lowerBound, cost);
  if (cost < Infinity && lowerBound > -Infinity) progress.gap = relativeGap(cost, lowerBound, gapFloor);
  return progress;
}

async function start(plan: Plan, context: RunContext): Promise<Run> {
  let run: Run;
  try {
    run = await plan.algorithm.run(context);
  } catch (error) {
    throw blame(plan, error);
  }
  if (typeof run?.[Symbol.iterator] !== 'function' || typeof run.next !== 'function') {
    throw algorithmFault(plan, 'did not return a generator; write run as function*');
  }
  return run;
}

function guard<Value>(plan: Plan, call: () => Value): Value {
  try {
    return call();
  } catch (error) {
    throw blame(plan, error);
  }
}

/** An algorithm may refuse its input, such as an oversize population; anything else it throws is its own fault. */
function blame(plan: Plan, error: unknown): Error {
  return error instanceof Interrupted || isInputError(error)
    ? error
    : algorithmFault(plan, `failed: ${messageOf(error)}`, error);
}
