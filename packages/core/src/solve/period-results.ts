import type { RowPrice } from '../model/rows.js';
import { hasRows, type DispatchProblem } from '../problem/contracts.js';
import type { VerifiedPeriod } from '../verify/verify.js';
import type { Best } from './audit.js';
import { bindingRows } from './binding.js';
import type { PeriodResult } from './period.js';
import { withoutUndefined } from './result.js';

/** The verifier's periods, with the algorithm's prices and whatever the rules make of them. */
export function periodResults(
  problem: DispatchProblem,
  periods: readonly VerifiedPeriod[],
  best: Best,
): PeriodResult[] {
  const pricesByPeriod = hourlyRowPrices(problem, best.rowPrices);
  return periods.map((verified, period) => {
    const { demand, loss, cost, unitCosts, fuels } = verified;
    const price = (best.prices?.[period] ?? NaN) / problem.hours;
    const isPriced = Number.isFinite(price);
    // Adding 0 turns −0 into 0, which is what JSON would carry.
    const dispatch = verified.dispatch.map((output) => output + 0);
    const solved: PeriodResult = {
      demand,
      loss,
      cost,
      price: isPriced ? price + 0 : undefined,
      dispatch,
      unitCosts,
      fuels,
    };
    Object.assign(solved, verified, { dispatch, surplus: undefined });
    const rowPrices = pricesByPeriod[period];
    if (hasRows(problem)) {
      const freeFlows = problem.freeFlows.map(({ line }) => verified.flows?.[line] ?? 0);
      solved.binding = bindingRows(
        verified.rows ?? [],
        isPriced ? rowPrices : undefined,
        dispatch,
        freeFlows,
      );
    }
    for (const rule of problem.rules) Object.assign(solved, rule.result?.(solved, period, rowPrices));
    return withoutUndefined(solved);
  });
}

/** A solver prices a whole period, and a result an hour. A total has no length, and is priced in every period. */
function hourlyRowPrices(
  { periodCount, hours }: DispatchProblem,
  rowPrices: readonly RowPrice[] = [],
): RowPrice[][] {
  const byPeriod: RowPrice[][] = [];
  for (let period = 0; period < periodCount; period++) byPeriod.push([]);
  for (const { row, price } of rowPrices) {
    if (row.period === undefined) for (const prices of byPeriod) prices.push({ row, price });
    else byPeriod[row.period].push({ row, price: price / hours });
  }
  return byPeriod;
}
