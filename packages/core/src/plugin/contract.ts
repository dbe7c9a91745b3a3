import type { z } from 'zod';
import type { RowPrice } from '../model/rows.js';
import type { Problem } from '../problem/contracts.js';
import type { Feature } from '../problem/features.js';
import type { Random } from '../random.js';

/** Raised only when a plugin written for the previous contract would stop working. */
export const CONTRACT_VERSION = 1;

/** The state of a run after one iteration. The driver copies what it keeps, so a step and its arrays may be reused. */
export interface Step {
  /** The best feasible point so far; absent until there is one. */
  point?: Float64Array;
  /** The cost of `point`. */
  cost?: number;
  /** No feasible point costs less than this. */
  lowerBound?: number;
  /** The balance multiplier of each period: $ for one more MW throughout it, which in an hour is $/MWh. */
  prices?: ArrayLike<number>;
  /** The multipliers that go with `prices`. A row that is left out has none. */
  rowPrices?: readonly RowPrice[];
  /** The free flows that go with `point`, first period first. Without them the verifier finds its own. */
  flows?: ArrayLike<number>;
  /** 1 where a unit of `point` runs, and 0 where it is off. Without it, an output of 0 is off. */
  running?: ArrayLike<number>;
  /** What broke, if the run goes on without it. A result that is not proven shows it. */
  failure?: string;
}

/** What a run returns when it ends by itself. Returning nothing means that it used all its iterations. */
export interface Ending {
  stoppedBy?: 'converged' | 'iterations';
  /** Set only when no feasible point exists, with proof. `message` then gives the cause in MW. */
  infeasible?: boolean;
  /** Why nothing was found. */
  message?: string;
  /** What broke, so that the run cannot go on. The best so far is kept. */
  failure?: string;
}

export type Run = Generator<Step, Ending | void, void>;

/** The limits that the driver enforces; Infinity where there is none. A method may fit its schedule to them. */
export interface RunLimits {
  readonly iterations: number;
  readonly evaluations: number;
  readonly seconds: number;
}

export interface RunContext<Options = unknown> {
  readonly problem: Problem;
  readonly options: Options;
  /** The only source of chance that a run may use. */
  readonly random: Random;
  /** The relative gap at which the driver stops and reports `optimal`. */
  readonly gap: number;
  readonly limits: RunLimits;
  /** Seconds since the run began. */
  elapsed(): number;
  /** Whether time or evaluations have run out, or a stop was asked for. Poll it inside a long iteration, then yield. */
  shouldStop(): boolean;
}

export interface Algorithm<Options = unknown> {
  /** Lower-case letters, digits and hyphens. */
  readonly id: string;
  readonly description: string;
  readonly citation: string;
  /** A zod object whose fields all have defaults. */
  readonly options: z.ZodType<Options>;
  /** The driver refuses a problem with any feature that is not listed. */
  readonly supports: readonly Feature[];
  /** Seconds allowed when the caller sets no limit of any kind. */
  readonly defaultTimeLimit?: number;
  /** Yields once per iteration. It may be async so as to load something first. */
  run(context: RunContext<Options>): Run | Promise<Run>;
}

/** A plugin module's default export. */
export interface Plugin {
  readonly name: string;
  readonly version: string;
  /** The contract version it was written for. */
  readonly contract: number;
  readonly algorithms: readonly Algorithm[];
}

/** Returns its argument, so that `run` gets its option types from the schema. */
export function defineAlgorithm<Options>(algorithm: Algorithm<Options>): Algorithm<Options> {
  return algorithm;
}
