import { grossPeak, type DispatchProblem, type Run, type Step } from '@valvepoint/core';
import type { Flow } from '../rows/coupled-period.js';
import { explainBalance, periodOf } from '../run.js';
import type { SearchSettings } from '../search.js';
import { CoupledSearch } from './coupled-search.js';
import { explainRows } from './impossible.js';
import { lazyRows } from './lazy-rows.js';

// An unlimited flow is kept within this many times all the power in the case.
const FLOW_REACH = 100;

/** Proves a period with rows, free flows or exponentials. */
export function* runCoupled(problem: DispatchProblem, settings: SearchSettings): Run {
  const period = { ...periodOf(problem), ...lazyRows(problem), flows: finiteFlows(problem) };
  const search = new CoupledSearch(period, settings);
  let counted = 0;
  let told: unknown;
  for (const steps = search.run(); !steps.next().done;) {
    const { cost, lowerBound, prices, work } = search;
    problem.countEvaluations((work - counted) / problem.unitCount);
    counted = work;
    if (lowerBound === Infinity) {
      return {
        infeasible: true,
        message: explainRows(period, search.blamed, settings) ?? explainBalance(problem, settings),
      };
    }
    const step: Step =
      cost < Infinity ? { point: search.dispatch, flows: search.flows, cost, lowerBound } : { lowerBound };
    if (prices !== told && prices?.balance !== undefined)
      Object.assign(step, { prices: [prices.balance], rowPrices: prices.rows });
    told = prices;
    yield step;
  }
  return { stoppedBy: 'converged' };
}

function finiteFlows(problem: DispatchProblem): Flow[] {
  const { lower, upper, freeFlows } = problem;
  if (freeFlows.length === 0) return [];
  let power = grossPeak(problem);
  lower.forEach(
    (output, unit) =>
      (power += Math.abs(output) + Math.min(Math.abs(upper[unit]), Math.abs(problem.demand[0]))),
  );
  for (const { min, max } of freeFlows) power += Math.max(0, min, -max);
  const reach = FLOW_REACH * Math.max(1, power);
  return freeFlows.map(({ min, max }) => ({
    min: Math.max(min, -reach),
    max: Math.min(max, reach),
    toll: 0,
  }));
}
