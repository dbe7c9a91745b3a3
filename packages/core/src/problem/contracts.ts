import type { Case } from '../case/schema.js';
import type { Checkpoint } from '../checkpoint.js';
import type { RowDefinition } from '../model/define-row.js';
import type { Fleet } from '../model/fleet.js';
import type { Formulated } from '../model/formulate.js';
import type { Range } from '../model/ranges.js';
import type { FreeFlow, Row } from '../model/rows.js';
import type { Store, Switching } from '../model/states.js';
import type { Random } from '../random.js';
import type { Violation } from '../verify/violation.js';
import type { Feature } from './features.js';

export const REPAIRS = ['slack', 'random-share', 'even', 'penalty', 'cheapest', 'pass-on'] as const;
export type RepairName = (typeof REPAIRS)[number];

export interface Constraint {
  readonly name: string;
  /** Every way in which the point misses the constraint by more than `tolerance` MW. */
  violations(point: ArrayLike<number>, tolerance: number): Violation[];
  /** The whole constraint as rows of one period, counted from 0. With these it is proven as a case's own rules are. */
  rows?(period: number): readonly RowDefinition[];
}

/** Something to minimise over a box. */
export interface Problem {
  readonly name: string;
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly features: readonly Feature[];
  readonly constraints: readonly Constraint[];
  /** Work done on this problem so far, in evaluations of a whole point. */
  readonly evaluations: number;
  /** The cost of a repaired point. Counts as one evaluation. */
  evaluate(point: Float64Array): number;
  /** Moves the point, in place, and says whether it is now feasible. One that is not must never become a best. */
  repair(point: Float64Array, random: Random, method?: RepairName): boolean;
  /** Counts work done on an algorithm's own copy of the costs, so that comparisons stay fair. */
  countEvaluations(count: number): void;
}

/**
 * A case, compiled. A point lists the first period's outputs in MW, then the next period's.
 * `lower`, `upper`, `ranges` and `evaluate` take every unit to be running. Periods are counted from 0.
 */
export interface DispatchProblem extends Problem {
  readonly case: Case;
  readonly fleet: Fleet;
  readonly unitCount: number;
  readonly periodCount: number;
  /** MW, one a period. */
  readonly demand: Float64Array;
  /** Those of `constraints` that a library user added. */
  readonly customConstraints: readonly Constraint[];
  /** The length of a period. */
  readonly hours: number;
  /** Each rule in force, the user's own included. Solvers read their sum, in the members below. */
  readonly rules: readonly Formulated[];
  /** Rows that hold over all periods together. With one period they are among its `rows` instead. */
  readonly totals: readonly Row[];
  /** Each period has these variables besides its outputs. */
  readonly freeFlows: readonly FreeFlow[];
  /** The free flows that go with the point last repaired, first period first. */
  readonly repairedFlows: Float64Array;
  readonly stores: readonly Store[];
  /** One a unit, undefined for a unit that always runs; absent if all do. */
  readonly switching: readonly (Switching | undefined)[] | undefined;
  /** For long work that cannot yield. It throws, and so ends the run, if a stop has gone unheeded. */
  readonly checkpoint?: Checkpoint;
  /** What couples the units in a period, besides the balance. */
  rows(period?: number): readonly Row[];
  /** Up to `most` further rows that one period's outputs and free flows break, worst first. None means that all are kept. */
  brokenRows(period: number, outputs: Float64Array, flows: Float64Array, most?: number): Row[];
  /** $ for one period at an allowed output. Counts as 1/dimension of an evaluation. */
  unitCost(unit: number, output: number): number;
  /** The outputs open to a unit in a period (counted from 0), ramps from p0 included, in rising order. */
  ranges(unit: number, period?: number): Range[];
  /** Output − demand − loss in MW, for one period's outputs. */
  surplus(outputs: Float64Array, period?: number): number;
}

export function isDispatchProblem(problem: Problem): problem is DispatchProblem {
  return 'fleet' in problem;
}

/** Whether anything besides the balance couples the units of a period. */
export function hasRows({ features }: Problem): boolean {
  return features.includes('rows') || features.includes('network');
}
