// What a rule of the model is. Its check reads only the case, and its formulation is all that solvers see of it.
import type { Case } from '../case/schema.js';
import type { Checkpoint } from '../checkpoint.js';
import type { FieldIssue } from '../errors.js';
import type { RowDefinition } from '../model/define-row.js';
import type { FreeFlow, RowIdentity, RowPrice, Term } from '../model/rows.js';
import type { Store, Switching } from '../model/states.js';
import type { Windows } from '../model/windows.js';
import type { Feature } from '../problem/features.js';
import type { PeriodResult } from '../solve/period.js';
import type { Schedule, UnitPlace } from '../verify/schedule.js';
import type { Violation } from '../verify/violation.js';
import type { PeriodDetails, RuleLegend } from './keys.js';

export interface Rule {
  readonly name: string;
  /** Without this, the rule applies to every case. */
  usedBy?(dispatchCase: Case): boolean;
  /** The demand of a case that gives none. */
  impliedDemand?(draft: Omit<Case, 'demand'>): Case['demand'] | undefined;
  /** The case without what this rule asks only of the whole horizon, for judging its first periods alone. */
  openEnded?(dispatchCase: Case): Case;
  /** Faults between fields, which the schema cannot see. */
  issues?(dispatchCase: Case): FieldIssue[];
  /** A sign that a valid case is not what its author meant. */
  warning?(dispatchCase: Case): string | undefined;
  check(schedule: Schedule): Findings;
  formulate(dispatchCase: Case, checkpoint: Checkpoint): Formulation;
  legend?(dispatchCase: Case): RuleLegend;
  /** Whether this rule is what keeps a unit at its output. */
  hold?(place: UnitPlace): Hold | undefined;
}

/** A sum that a rule limits, as it stands in one period. The verifier turns a miss into a violation. */
export interface Reading extends RowIdentity {
  /** Counted from 0; none for a total. */
  readonly period?: number;
  readonly label: string;
  readonly measure: string;
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  /** In `measure`; the schedule's tolerance by default. */
  readonly tolerance?: number;
}

/** What the verifier learns from one rule. */
export interface Findings {
  readonly violations?: readonly Violation[];
  readonly readings?: readonly Reading[];
  /** What it adds to each period of a verification and a result. */
  readonly details?: readonly PeriodDetails[];
  /** $/h that it adds to each unit's cost, a list for each period. */
  readonly surcharges?: readonly (readonly number[])[];
  /** What it left out, for the reader. */
  readonly notes?: readonly string[];
}

/** Why a period, counted from 0, cannot be met. */
export interface Obstacle {
  readonly period: number;
  readonly cause: string;
}

/** A rule as solvers see it. Periods are counted from 0. */
export interface Formulation {
  /** What an algorithm must support, besides the features that the members below imply. */
  readonly features?: readonly Feature[];
  /** Tightens each unit's lowest and highest output in each period, which start out infinite. */
  narrow?(limits: Windows): void;
  /** $/h added to the units' costs. They may not bend. */
  readonly surcharges?: readonly Term[];
  rows?(period: number): readonly RowDefinition[];
  readonly totals?: readonly RowDefinition[];
  readonly freeFlows?: readonly FreeFlow[];
  /** For rows too many to list: up to `most` that one period's outputs and free flows break, worst first. */
  brokenRows?(
    period: number,
    outputs: Float64Array,
    flows: Float64Array,
    most: number,
  ): readonly RowDefinition[];
  readonly switching?: readonly (Switching | undefined)[];
  readonly stores?: readonly Store[];
  /** What it leaves out, for a result that has no dispatch and so no check. */
  readonly notes?: readonly string[];
  /** Why no dispatch can keep this rule, where that is plain at once. */
  obstacle?(windows: Windows): Obstacle | undefined;
  /** What it adds to a solved period, or puts right there. `rowPrices` are that period's, per hour. */
  result?(solved: PeriodResult, period: number, rowPrices: readonly RowPrice[]): Partial<PeriodResult>;
}

/** What keeps a unit at its output. */
export type Hold =
  | 'fixed'
  | 'lower limit'
  | 'upper limit'
  | 'ramp up'
  | 'ramp down'
  | 'zone edge'
  | 'segment edge'
  | 'valve point';
