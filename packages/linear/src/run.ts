import type { Highs, Model } from 'highs';
import type { Mirror } from './mirror.js';
import { undecided, type Outcome, type SolveOptions } from './outcome.js';

/** One try at a program. `careful` is the second, which trades the bursts and some precision for robustness. */
export interface Attempt {
  readonly highs: Highs;
  readonly mirror: Mirror;
  readonly options: SolveOptions;
  readonly branching: boolean;
  readonly careful: boolean;
  /** Told of the pivots and nodes that each call into HiGHS took. */
  count(pivots: number, nodes: number): void;
}

// A pivot takes longer the more rows there are, so a burst is this many pivots times rows.
const PIVOT_WORK_PER_BURST = 1e7;
const SHORTEST_BURST = 500;
// With more rows and variables than this even the shortest burst takes seconds, so each pivot asks whether to stop.
const LARGEST_UNPOLLED = 100_000;
const DEGENERATE_BURST_GROWTH = 1.25;
const MOST_PIVOTS_PER_LINE = 50;
const MOST_NODES = 20_000;
const MOST_INTERIOR_STEPS = 300;
const SIMPLEX_STRATEGY = { dual: 1, primal: 4 };
/** HiGHS accepts no tolerance below this. */
const FINEST = 1e-10;
/** How closely rows and bounds are kept, in the scaled program and, where that is closer, in the caller's unit of power. */
const FEASIBILITY = 1e-9;
const CAREFUL_TOLERANCE = 1e-8;
const INTEGRALITY = 1e-8;
// With this rule HiGHS 1.15 cuts off the optimum of about one small commitment program in 200, and still says optimal.
const PRESOLVE_BY_ENUMERATION = 1 << 16;

/** Returns undefined if HiGHS ended without an answer, for a reason other than a count or a stop. */
export function* attempt(trial: Attempt): Generator<void, Outcome | undefined, void> {
  const { highs, mirror, options, branching, careful } = trial;
  const { model } = mirror;
  model.options.reset();
  model.options.set({
    output_flag: false,
    small_matrix_value: 1e-12,
    primal_feasibility_tolerance: careful
      ? CAREFUL_TOLERANCE
      : Math.max(FINEST, FEASIBILITY / Math.max(1, mirror.scaling.power)),
    dual_feasibility_tolerance: careful ? CAREFUL_TOLERANCE : FINEST,
    solve_relaxation: !branching,
  });
  mirror.update();
  if (options.basis && !careful)
    model.setBasis({ colStatus: options.basis.variables, rowStatus: options.basis.rows });
  const interior = options.method === 'interior' && !careful;
  const status = branching ? branch(trial) : interior ? crossInterior(trial) : yield* pivot(trial);

  const codes = highs.constants.modelStatus;
  // Under a cutoff HiGHS may call a dearer solution optimal, and raise its bound to match.
  const cutoff = branching ? (options.cutoff ?? Infinity) / mirror.scaling.money : Infinity;
  const scaledBound = branching ? Math.min(cutoff, Number(model.info.get('mip_dual_bound'))) : undefined;
  if (status === codes.optimal)
    return model.getObjectiveValue() > cutoff ? { status: 'infeasible' } : mirror.read(true, scaledBound);
  if (status === codes.infeasible || status === codes.objectiveBound)
    return { status: 'infeasible', ray: options.wantRay && !branching ? mirror.readRay() : undefined };
  if (status === codes.unbounded) return { status: 'unbounded' };
  const limits: number[] = [codes.iterationLimit, codes.solutionLimit, codes.interrupted, codes.timeLimit];
  if (!limits.includes(status)) return undefined;
  if (model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible)
    return mirror.read(false, scaledBound ?? -Infinity);
  const reason = status === codes.interrupted ? 'it was stopped' : 'its count of steps ran out';
  return undecided(reason, (scaledBound ?? -Infinity) * mirror.scaling.money);
}

function* pivot({
  highs,
  mirror: { model },
  options,
  careful,
  count,
}: Attempt): Generator<void, number, void> {
  const { numRows, numCols } = model.getDimensions();
  const { degenerate, method, mostPivots = MOST_PIVOTS_PER_LINE * (numRows + numCols) } = options;
  model.options.set({
    solver: 'simplex',
    // Presolve would start each burst afresh.
    presolve: careful ? 'on' : 'off',
    simplex_strategy: SIMPLEX_STRATEGY[method === 'primal' && !careful ? 'primal' : 'dual'],
    dual_simplex_cost_perturbation_multiplier: degenerate || careful ? 1 : 0,
    ...options.tuning,
  });
  let burst = careful ? mostPivots : Math.max(SHORTEST_BURST, PIVOT_WORK_PER_BURST / (numRows + 1000));
  for (let left = mostPivots; ;) {
    const pivots = Math.ceil(Math.min(burst, left, 2 ** 30));
    model.options.set('simplex_iteration_limit', pivots);
    const { modelStatus } =
      numRows + numCols > LARGEST_UNPOLLED
        ? runPolled(model, highs.constants.callbackType.simplexInterrupt, options)
        : model.run();
    count(Number(model.info.get('simplex_iteration_count')), 0);
    left -= pivots;
    if (modelStatus !== highs.constants.modelStatus.iterationLimit || left <= 0) return modelStatus;
    if (degenerate) burst *= DEGENERATE_BURST_GROWTH;
    yield;
  }
}

function crossInterior({ highs, mirror: { model }, options }: Attempt): number {
  model.options.set({ solver: 'ipm', ipm_iteration_limit: MOST_INTERIOR_STEPS, ...options.tuning });
  return runPolled(model, highs.constants.callbackType.ipmInterrupt, options).modelStatus;
}

function runPolled(
  model: Model,
  callbackType: number,
  { shouldStop }: SolveOptions,
): { modelStatus: number } {
  return model.run({
    [callbackType](event: { interrupt(): void }) {
      if (shouldStop?.()) event.interrupt();
    },
  });
}

function branch({ highs, mirror, options, careful, count }: Attempt): number {
  const { model, scaling } = mirror;
  model.options.set({
    mip_rel_gap: options.gap ?? 0,
    mip_abs_gap: INTEGRALITY,
    mip_feasibility_tolerance: INTEGRALITY,
    presolve_rule_off: PRESOLVE_BY_ENUMERATION,
    mip_max_nodes: options.mostNodes ?? MOST_NODES,
    ...(options.cutoff !== undefined && { objective_bound: options.cutoff / scaling.money }),
    ...options.tuning,
    ...(careful && { presolve: 'off' }),
  });
  if (options.start) mirror.startFrom(options.start);
  const { modelStatus } = model.run({
    [highs.constants.callbackType.mipInterrupt](event) {
      const pivots = event.data.mip_total_lp_iterations ?? 0;
      if (pivots > (options.mostPivots ?? Infinity) || options.shouldStop?.()) event.interrupt();
    },
  });
  count(Number(model.info.get('simplex_iteration_count')), Number(model.info.get('mip_node_count')));
  return modelStatus;
}
