import type { RowPrice } from '../../../model/rows.js';
import type { Binding, PeriodResult } from '../../../solve/period.js';
import { partition, type Layout } from '../layout.js';
import { busDemands } from '../schema.js';
import type { GroupBalance } from './balances.js';
import type { Grid } from './grid.js';
import { flowAsSum } from './line-rows.js';

// Prices at the ends of a tie that differ by less than this share are equal but for the solver's rounding.
const SAME_PRICE = 1e-6;

export interface Priced {
  readonly layout: Layout;
  readonly grid: Grid;
  readonly balances: readonly GroupBalance[];
}

/** Each bus's price is the system's, less each row's price times what an injection there adds to the row. */
export function networkPrices(
  { layout, grid, balances }: Priced,
  solved: PeriodResult,
  period: number,
  rowPrices: readonly RowPrice[],
): Partial<PeriodResult> {
  const { price: systemPrice } = solved;
  if (systemPrice === undefined) return {};
  const { network, lines, groups } = layout;
  const groupNamed = new Map(balances.map(({ group, row }) => [row.name, group]));
  const lineNamed = new Map<string | undefined, number>();
  lines.forEach(({ name }, line) => lineNamed.set(name, line));
  const groupPrices = new Float64Array(groups.count).fill(systemPrice);
  const weighted: [number, number][] = [];
  for (const { row, price } of rowPrices) {
    if (row.rule !== 'network' || price === 0) continue;
    const [group, line] = [groupNamed.get(row.name), lineNamed.get(row.name)];
    if (group !== undefined) groupPrices[group] -= price;
    if (line === undefined) continue;
    for (const [part, weight] of flowAsSum(grid, line, lineNamed.get(row.outage)))
      weighted.push([part, weight * price]);
  }
  const congestion = grid.shiftFactors(weighted);
  const busPrices = network.buses.map((_, bus) => groupPrices[groups.of[bus]] - congestion[bus] + 0);
  const loads = busDemands(network, solved.demand, period);
  const paid = loads.reduce((sum, load, bus) => sum + load * busPrices[bus], 0);
  const price = solved.demand === 0 ? systemPrice : paid / solved.demand + 0;
  for (const bus of busesWithoutSupply(layout)) busPrices[bus] = price;
  return { price, busPrices, binding: withTies(layout, solved, busPrices, weighted) };
}

/** No MW can reach these at any price. They show the mean, which leaves the range of prices as it is. */
function busesWithoutSupply(layout: Layout): number[] {
  if (layout.groups.count === 1) return [];
  const islands = partition(layout, () => true);
  const supplied = new Set(layout.unitBus.map((bus) => islands.of[bus]));
  return [...islands.of.keys()].filter((bus) => !supplied.has(islands.of[bus]));
}

/** A free flow's limits are no rows. Their price is what one more MW over it would earn. */
function withTies(
  { lines, free, from, to, min, max }: Layout,
  { binding = [], flows = [] }: PeriodResult,
  busPrices: readonly number[],
  weighted: readonly [number, number][],
): Binding[] {
  const charged = new Float64Array(lines.length);
  for (const [line, price] of weighted) charged[line] += price;
  const ties = new Map<string, Binding>();
  for (const line of free) {
    const [here, there] = [busPrices[from[line]], busPrices[to[line]]];
    const gain = there - here - charged[line];
    const limit = gain > 0 ? max[line] : min[line];
    if (Math.abs(gain) <= SAME_PRICE * Math.max(Math.abs(here), Math.abs(there)) || !Number.isFinite(limit))
      continue;
    const { name } = lines[line];
    ties.set(name, {
      rule: 'network',
      name,
      value: flows[line],
      measure: 'MW',
      limit,
      price: Math.abs(gain),
    });
  }
  const isRepriced = ({ rule, name, outage }: Binding): boolean =>
    rule === 'network' && outage === undefined && ties.has(name);
  return [...binding.filter((entry) => !isRepriced(entry)), ...ties.values()];
}
