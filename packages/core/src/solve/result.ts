import type { Legend } from '../case/legend.js';
import type { PeriodResult } from './period.js';
import type { TracePoint } from './trace.js';

export { checkpointAt, quantile, type TracePoint } from './trace.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unsolved';
export type StopReason = 'converged' | 'iterations' | 'evaluations' | 'time' | 'request' | 'failure';

/** Holds only what JSON can carry. What is unknown is absent, never 0. */
export interface Result extends Legend {
  version: 1;
  status: Status;
  stoppedBy: StopReason;
  /** Why there is no dispatch, or what failed before it could be proven. */
  message?: string;
  /** What was assumed or left out in reading the input. */
  notes?: string[];
  /** The name of the case or problem. */
  name: string;
  algorithm: string;
  seed: number;
  cost?: number;
  lowerBound?: number;
  gap?: number;
  /** `convex-hull` where a cost curve is not convex: the next MW may then cost more or less than the price. */
  priceKind?: 'marginal' | 'convex-hull';
  /** Empty when there is no dispatch. */
  periods: PeriodResult[];
  /** The best point of a problem that is not a dispatch. */
  point?: number[];
  iterations: number;
  evaluations: number;
  seconds: number;
  /** How the best cost fell, if the job asked. */
  trace?: TracePoint[];
  /** Identifies the case by its content, in the result of a trial of another program's algorithm. */
  fingerprint?: string;
  plugin: { name: string; version: string };
  /** The algorithm's options, with defaults filled in. */
  options: Record<string, unknown>;
  /** The gap target and limits that were in force. */
  settings: { gap: number; timeLimit?: number; maxIterations?: number; maxEvaluations?: number };
}

/** `floor` stands in for a cost that is nearer to 0. */
export function relativeGap(cost: number, lowerBound: number, floor = 1): number {
  return Math.max(0, cost - lowerBound) / Math.max(floor, Math.abs(cost));
}

/** Drops the keys whose value is undefined, so that an object equals its own JSON round trip. */
export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  const kept = {} as Fields;
  for (const key of Object.keys(fields) as (keyof Fields)[]) {
    if (fields[key] !== undefined && key !== '__proto__') kept[key] = fields[key];
  }
  return kept;
}
