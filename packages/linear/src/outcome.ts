/** Where each variable, and each row's sum, stands in a basis: at its lower limit, free to move, or at its upper limit. */
export const STANDING = { lower: 0, basic: 1, upper: 2 } as const;

export interface Basis {
  readonly variables: Int32Array;
  readonly rows: Int32Array;
}

export interface SolveOptions {
  /** Where the simplex method starts, such as the basis of a like program. HiGHS mends one that is not a true basis. */
  readonly basis?: Basis;
  /** `dual` (the default) suits added rows and changed bounds, `primal` added variables and changed costs. */
  readonly method?: 'dual' | 'primal' | 'interior';
  /**
   * Set it when most costs are equal, as in a search for feasibility. The simplex method then perturbs the costs afresh
   * in each burst, which would undo the last burst's work on costs that differ only a little.
   */
  readonly degenerate?: boolean;
  /** Simplex pivots in all; by default 50 for each row and variable. Branch and bound may overrun it, and has no default. */
  readonly mostPivots?: number;
  /** Asks for `ray` if a program without integers is infeasible. */
  readonly wantRay?: boolean;
  /** Treats the integers as continuous, which also gives duals. */
  readonly relaxed?: boolean;
  /** Branch-and-bound nodes; 20,000 by default. */
  readonly mostNodes?: number;
  /** The relative gap at which branch and bound stops; 0 by default. */
  readonly gap?: number;
  /** A value for each variable to start branch and bound from. HiGHS completes those that are NaN. */
  readonly start?: ArrayLike<number>;
  /** Branch and bound passes over whatever costs more, and answers `infeasible` if that is everything. */
  readonly cutoff?: number;
  /** Polled by branch and bound and the interior point method, which cannot pause, and by the simplex method in a very large program. */
  readonly shouldStop?: () => boolean;
  /** Further options under HiGHS's own names. They apply to the scaled program. */
  readonly tuning?: Readonly<Record<string, boolean | number | string>>;
}

export interface Solution {
  /** `feasible` when a count or a stop came before the proof. */
  readonly status: 'optimal' | 'feasible';
  readonly objective: number;
  /** No solution costs less, to HiGHS's tolerances. */
  readonly bound: number;
  /** By variable. */
  readonly values: Float64Array;
  /** By row: the change in the objective for each unit by which its limits rise. All 0 after branch and bound. */
  readonly duals: Float64Array;
  /** By variable: its cost less what the rows pay for it. */
  readonly reducedCosts: Float64Array;
}

export type Outcome =
  | Solution
  | {
      readonly status: 'infeasible';
      /** Row weights whose sum no values can meet: positive on a lower limit, negative on an upper. */
      readonly ray?: Float64Array;
    }
  | { readonly status: 'unbounded' }
  /** A count or a stop came before any solution, or HiGHS failed. Nothing is known but `bound`. */
  | { readonly status: 'undecided'; readonly reason: string; readonly bound: number };

export function undecided(reason: string, bound = -Infinity): Outcome {
  return { status: 'undecided', reason, bound };
}
