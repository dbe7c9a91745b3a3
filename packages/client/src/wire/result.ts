import {
  withoutUndefined,
  type Progress,
  type Result,
  type Status,
  type StopReason,
  type Trial,
} from '@valvepoint/core';
import type { Trial as WireTrial } from '../gen/valvepoint/v1/compare.js';
import * as wire from '../gen/valvepoint/v1/solve.js';
import { legend, solvedPeriod } from './periods.js';
import { fromInt64, nameOf, toInt64, unlessEmpty } from './scalars.js';

export const STATUSES: Record<Status, wire.Status> = {
  optimal: wire.Status.STATUS_OPTIMAL,
  feasible: wire.Status.STATUS_FEASIBLE,
  infeasible: wire.Status.STATUS_INFEASIBLE,
  unsolved: wire.Status.STATUS_UNSOLVED,
};

const STOP_REASONS: Record<StopReason, wire.StopReason> = {
  converged: wire.StopReason.STOP_REASON_CONVERGED,
  iterations: wire.StopReason.STOP_REASON_ITERATIONS,
  evaluations: wire.StopReason.STOP_REASON_EVALUATIONS,
  time: wire.StopReason.STOP_REASON_TIME,
  request: wire.StopReason.STOP_REASON_REQUEST,
  failure: wire.StopReason.STOP_REASON_FAILURE,
};

export const PRICE_KINDS = {
  marginal: wire.PriceKind.PRICE_KIND_MARGINAL,
  'convex-hull': wire.PriceKind.PRICE_KIND_CONVEX_HULL,
};

/** A trial's fields are also those of a result. */
export function toWireTrial(trial: Trial): WireTrial {
  return {
    ...trial,
    status: STATUSES[trial.status],
    stoppedBy: STOP_REASONS[trial.stoppedBy],
    seed: BigInt(trial.seed),
    iterations: BigInt(trial.iterations),
    evaluations: BigInt(trial.evaluations),
  };
}

export function fromWireTrial(trial: WireTrial): Trial {
  return withoutUndefined({
    algorithm: trial.algorithm,
    seed: Number(trial.seed),
    status: nameOf(STATUSES, trial.status),
    stoppedBy: nameOf(STOP_REASONS, trial.stoppedBy),
    cost: trial.cost,
    iterations: Number(trial.iterations),
    evaluations: Number(trial.evaluations),
    seconds: trial.seconds,
  });
}

type Counts<Count> = Record<'maxIterations' | 'maxEvaluations', Count | undefined>;

export function toWireCounts({ maxIterations, maxEvaluations }: Partial<Counts<number>>): Counts<bigint> {
  return { maxIterations: toInt64(maxIterations), maxEvaluations: toInt64(maxEvaluations) };
}

export function fromWireCounts({ maxIterations, maxEvaluations }: Partial<Counts<bigint>>): Counts<number> {
  return { maxIterations: fromInt64(maxIterations), maxEvaluations: fromInt64(maxEvaluations) };
}

export function toWireResult(result: Result): wire.Result {
  return {
    ...result,
    ...toWireTrial(result),
    ...legend.to(result),
    priceKind: result.priceKind && PRICE_KINDS[result.priceKind],
    periods: result.periods.map(solvedPeriod.to),
    point: result.point ?? [],
    trace: result.trace?.map(({ evaluations, cost }) => ({ evaluations: BigInt(evaluations), cost })),
    settings: { ...result.settings, ...toWireCounts(result.settings) },
  };
}

/** Keys are in the order of a local result, so that the two print alike. */
export function fromWireResult(result: wire.Result): Result {
  const { status, stoppedBy, algorithm, seed, cost, iterations, evaluations, seconds } =
    fromWireTrial(result);
  const settings = result.settings as wire.Settings;
  return withoutUndefined({
    version: 1,
    status,
    stoppedBy,
    message: result.message,
    notes: unlessEmpty(result.notes),
    name: result.name,
    algorithm,
    seed,
    cost,
    lowerBound: result.lowerBound,
    gap: result.gap,
    priceKind: result.priceKind ? nameOf(PRICE_KINDS, result.priceKind) : undefined,
    ...legend.from(result),
    periods: result.periods.map(solvedPeriod.from),
    point: unlessEmpty(result.point),
    iterations,
    evaluations,
    seconds,
    trace: result.fingerprint ? traceOf(result) : undefined,
    plugin: result.plugin as wire.Plugin,
    options: result.options ?? {},
    settings: withoutUndefined({ ...settings, ...fromWireCounts(settings) }),
    fingerprint: result.fingerprint,
  });
}

function traceOf({ trace = [] }: wire.Result): Result['trace'] {
  return trace.map(({ evaluations, cost }) => ({ evaluations: Number(evaluations), cost }));
}

/** Undefined if it lacks a part, for the comparison's own check to refuse. */
export function fromWireIncluded(result: wire.Result): unknown {
  try {
    return fromWireResult(result);
  } catch {
    return undefined;
  }
}

export function toWireProgress(progress: Progress): wire.Iteration {
  return {
    number: BigInt(progress.iteration),
    evaluations: BigInt(progress.evaluations),
    elapsed: progress.seconds,
    bestCost: progress.cost,
    lowerBound: progress.lowerBound,
    gap: progress.gap,
    dispatch: progress.dispatch ?? [],
  };
}

export function fromWireProgress(iteration: wire.Iteration): Progress {
  return withoutUndefined({
    iteration: Number(iteration.number),
    evaluations: Number(iteration.evaluations),
    seconds: iteration.elapsed,
    cost: iteration.bestCost,
    lowerBound: iteration.lowerBound,
    gap: iteration.gap,
    dispatch: unlessEmpty(iteration.dispatch),
  });
}
