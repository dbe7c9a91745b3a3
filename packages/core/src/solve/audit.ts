// Nothing that a plugin reports reaches a caller without passing through here.
import type { ValvepointError } from '../errors.js';
import { ROUNDING_MW, TOLERANCE_MW } from '../limits.js';
import type { RowPrice } from '../model/rows.js';
import { sizesAt } from '../model/sizes.js';
import type { Step } from '../plugin/contract.js';
import { pluginFault } from '../plugin/registry.js';
import { isDispatchProblem, type DispatchProblem, type Problem } from '../problem/contracts.js';
import { createRandom } from '../random.js';
import { toSchedule } from '../verify/schedule.js';
import { verify, type VerifiedPeriod, type VerifyOptions } from '../verify/verify.js';
import type { Plan } from './plan.js';

/** The best of everything a run has yielded. `cost` is Infinity and `lowerBound` −Infinity until there is one. */
export interface Best {
  point: Float64Array;
  cost: number;
  lowerBound: number;
  prices: number[] | undefined;
  rowPrices?: RowPrice[];
  /** The free flows and the states that came with `point`, if any did. */
  flows?: number[];
  running?: number[];
  failure?: string;
}

export interface Audit {
  cost: number;
  periods: VerifiedPeriod[];
  notes?: string[];
}

const COST_TOLERANCE = 1e-9;
const BOUND_TOLERANCE = 1e-7;
// What two ways of adding up the same terms may differ by, as a share of their size.
const TERM_ROUNDING = 1e-13;

export function algorithmFault({ plugin, algorithm }: Plan, what: string, cause?: unknown): ValvepointError {
  return pluginFault(plugin.name, `(algorithm "${algorithm.id}") ${what}`, cause);
}

export function recordStep(plan: Plan, best: Best, step: Step): void {
  if (typeof step !== 'object' || step === null)
    throw algorithmFault(plan, 'yielded something that is not a step');
  const { point, cost, lowerBound, prices } = step;
  if (point !== undefined) {
    if (cost === undefined || !Number.isFinite(cost))
      throw algorithmFault(plan, `yielded a point with cost ${cost}`);
    if (point?.length !== best.point.length) {
      throw algorithmFault(plan, `yielded a point of ${point?.length} numbers, not ${best.point.length}`);
    }
    if (cost < best.cost) {
      best.point.set(point);
      best.cost = cost;
      if (isDispatchProblem(plan.problem)) recordStates(plan, plan.problem, best, step);
    }
  }
  if (lowerBound !== undefined) {
    if (!(lowerBound < Infinity)) throw algorithmFault(plan, `yielded the lower bound ${lowerBound}`);
    best.lowerBound = Math.max(best.lowerBound, lowerBound);
  }
  if (best.lowerBound > best.cost && best.lowerBound > best.cost + boundTolerance(plan, best)) {
    throw algorithmFault(
      plan,
      `claimed a lower bound of ${best.lowerBound}, above its own cost of ${best.cost}`,
    );
  }
  best.failure ??= step.failure;
  if (prices) {
    best.prices = Array.from(prices);
    best.rowPrices = step.rowPrices?.map((rowPrice) => checkedRowPrice(plan, rowPrice));
  }
}

/** A dispatch that keeps the rules only to the tolerance may cost that many MW less than the true optimum. */
function boundTolerance(plan: Plan, best: Best): number {
  const { terms, slopes } = sizesOf(plan, best);
  return (
    BOUND_TOLERANCE * Math.max(plan.gapFloor, Math.abs(best.cost)) +
    TERM_ROUNDING * terms +
    TOLERANCE_MW * slopes
  );
}

function sizesOf({ problem }: Plan, { point }: Best): ReturnType<typeof sizesAt> {
  return isDispatchProblem(problem) ? sizesAt(problem.fleet, point) : { terms: 0, slopes: 0 };
}

function recordStates(plan: Plan, problem: DispatchProblem, best: Best, { flows, running }: Step): void {
  const copy = (list: ArrayLike<number> | undefined, length: number, what: string): number[] | undefined => {
    if (list === undefined || length === 0) return undefined;
    const values = Array.from(list);
    if (values.length === length && values.every(Number.isFinite)) return values;
    throw algorithmFault(plan, `yielded ${what} that are not ${length} finite numbers`);
  };
  best.flows = copy(flows, problem.freeFlows.length * problem.periodCount, 'flows');
  best.running = copy(running, problem.switching ? problem.dimension : 0, 'states');
}

/** A plugin's flat lists, as the verifier takes them. */
function statesIn(problem: DispatchProblem, { flows, running }: Partial<Best>): VerifyOptions {
  const onLines = (free: number[]): number[] => {
    const all = new Array<number>(problem.case.network?.lines?.length ?? 0).fill(0);
    problem.freeFlows.forEach(({ line }, index) => (all[line] = free[index]));
    return all;
  };
  const asStates = (list: number[]): boolean[] =>
    list.map((runs, unit) => runs !== 0 || !problem.switching?.[unit]);
  return {
    flows: flows && toSchedule(flows, problem.freeFlows.length).map(onLines),
    running: running && toSchedule(running, problem.unitCount).map(asStates),
  };
}

function checkedRowPrice(plan: Plan, { row, price }: RowPrice): RowPrice {
  if (typeof row?.name !== 'string' || !Number.isFinite(price))
    throw algorithmFault(plan, `yielded the row price ${price}`);
  return { row, price };
}

/** Recomputes the best point's cost and constraints, and throws unless they are as the plugin claimed. */
export function auditBest(plan: Plan, best: Best): Audit {
  const faulty = best.point.findIndex((value) => !Number.isFinite(value));
  if (faulty >= 0)
    throw algorithmFault(plan, `returned ${best.point[faulty]} at position ${faulty} of its point`);
  const { cost, periods, notes, faults } = recompute(plan.problem, best.point, best);
  if (faults.length > 0)
    throw algorithmFault(plan, `returned an infeasible point: ${faults.slice(0, 3).join('; ')}`);
  let scale = Math.max(1, Math.abs(cost));
  for (const { unitCosts } of periods) for (const unitCost of unitCosts) scale += Math.abs(unitCost);
  const excess = Math.abs(cost - best.cost) - COST_TOLERANCE * scale;
  if (!(excess <= 0 || excess <= TERM_ROUNDING * sizesOf(plan, best).terms)) {
    throw algorithmFault(plan, `claimed a cost of ${best.cost}, but its point costs ${cost}`);
  }
  return { cost, periods, notes };
}

/**
 * A proof cannot be checked, but a feasible point refutes it, and one repair usually finds one if any exists.
 * The point must be feasible to within rounding: a solver need not search the rest of the tolerance.
 */
export function auditInfeasibility(plan: Plan, best: Best): void {
  const { problem } = plan;
  const point = problem.lower.map((lower, index) => (lower + problem.upper[index]) / 2);
  const refuted =
    best.cost < Infinity ||
    (problem.repair(point, createRandom(plan.seed, 'audit')) &&
      recompute(problem, point, {}, ROUNDING_MW).faults.length === 0);
  if (refuted)
    throw algorithmFault(plan, 'claimed that the problem is infeasible, but a feasible point exists');
}

function recompute(
  problem: Problem,
  point: Float64Array,
  states: Partial<Best>,
  tolerance = TOLERANCE_MW,
): Audit & { faults: string[] } {
  if (isDispatchProblem(problem)) {
    const schedule = toSchedule(point, problem.unitCount);
    const { cost, periods, notes, violations } = verify(problem.case, schedule, {
      tolerance,
      constraints: problem.customConstraints,
      checkpoint: problem.checkpoint,
      ...statesIn(problem, states),
    });
    return { cost, periods, notes, faults: violations.map(({ message }) => message) };
  }
  const faults = problem.constraints.flatMap((constraint) =>
    constraint.violations(point, tolerance).map(({ message }) => message),
  );
  const outside = point.findIndex(
    (value, index) => value < problem.lower[index] || value > problem.upper[index],
  );
  if (outside >= 0) faults.push(`position ${outside} is outside its bounds`);
  return { cost: problem.evaluate(point), periods: [], faults };
}
