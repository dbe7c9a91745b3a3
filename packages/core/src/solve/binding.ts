import { rowKey, rowValue, type RowPrice, type RowState } from '../model/rows.js';
import type { Reading } from '../rules/contract.js';
import { rowState } from '../verify/readings.js';
import type { Binding } from './period.js';
import { withoutUndefined } from './result.js';

// A gap of 1e-7 leaves a dispatch about this share of a limit away from it.
const AT_LIMIT = 1e-6;

/**
 * The rows of one period that are at a limit or have a price. `prices` is absent if the algorithm gives none.
 * A priced row that the verifier did not list, such as a line short of its limit, is read from its terms.
 */
export function bindingRows(
  states: readonly RowState[],
  prices: readonly RowPrice[] | undefined,
  outputs: readonly number[],
  freeFlows: readonly number[],
): Binding[] {
  const priced = (prices ?? []).filter(({ row, price }) => price !== 0 && !row.isBalance);
  const priceOf = new Map<string, number>();
  for (const { row, price } of priced) priceOf.set(rowKey(row), (priceOf.get(rowKey(row)) ?? 0) + price);
  const all = new Map(states.map((state) => [rowKey(state), state]));
  for (const { row } of priced) {
    if (all.has(rowKey(row))) continue;
    const reading: Reading = { ...row, value: rowValue(row, outputs, freeFlows) };
    all.set(rowKey(row), rowState(reading));
  }
  return [...all].flatMap(([key, { min = -Infinity, max = Infinity, ...state }]) => {
    const price = priceOf.get(key) ?? 0;
    const limit = max - state.value <= state.value - min ? max : min;
    const isAtLimit =
      Math.abs(state.value - limit) <= AT_LIMIT * Math.max(Math.abs(limit), state.measure === 'MW' ? 1 : 0);
    if (!Number.isFinite(limit) || (price === 0 && !isAtLimit)) return [];
    return [withoutUndefined({ ...state, limit, price: prices && Math.abs(price) })];
  });
}
