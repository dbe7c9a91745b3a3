import { demandsOf } from '../../case/access.js';
import type { Case } from '../../case/schema.js';
import type { Checkpoint } from '../../checkpoint.js';
import type { Formulation } from '../contract.js';
import { groupBalances } from './grid/balances.js';
import { Grid } from './grid/grid.js';
import { LineRows } from './grid/line-rows.js';
import { networkPrices } from './grid/prices.js';
import { layoutOf, totalsBy } from './layout.js';
import { findObstacle } from './obstacle.js';
import { outageNotes, outagesOf } from './outages.js';
import { busDemands } from './schema.js';

// Compiling cannot be stopped. Past this many lines, or lines times outages, a singular loop is left for the solve to meet.
const MOST_LINES_CHECKED = 2000;
const MOST_FACTORS_CHECKED = 50_000;

export function formulate(dispatchCase: Case, checkpoint: Checkpoint): Formulation {
  const layout = layoutOf(dispatchCase);
  const { network, lines, free, groups, min, max } = layout;
  const balances = groupBalances(layout);
  const outages = outagesOf(layout);
  const grid = new Grid(layout, checkpoint);
  const lineRows = new LineRows(dispatchCase, layout, grid, outages);
  if (lines.length <= MOST_LINES_CHECKED && lines.length * outages.studied.length <= MOST_FACTORS_CHECKED)
    grid.checkLoops(outages.studied);
  return {
    freeFlows: free.map((line) => ({ line, min: min[line], max: max[line] })),
    notes: outageNotes(layout, outages),
    rows(period) {
      if (balances.length === 0) return [];
      const loads = totalsBy(groups, busDemands(network, demandsOf(dispatchCase)[period], period));
      return balances.map(({ group, row }) => ({ ...row, min: loads[group], max: loads[group] }));
    },
    brokenRows: free.length < lines.length ? (...point) => lineRows.broken(...point) : undefined,
    obstacle: (windows) => findObstacle(dispatchCase, layout, windows, checkpoint),
    result: (...solved) => networkPrices({ layout, grid, balances }, ...solved),
  };
}
