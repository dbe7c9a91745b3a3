import type { Sweep, SweepPoint } from '@valvepoint/core';
import { priceField } from './dispatched.js';
import { counted } from './figures.js';
import { statusText } from './status.js';
import { columnOver, forFiles, measure, type Column, type Layout, type Table } from './table.js';

export function sweepLayout(sweep: Sweep): Layout {
  const { name, algorithm, points, interrupted, notes = [] } = sweep;
  const unmet = points.filter(({ cost }) => cost === undefined).length;
  return {
    heading: `${name}: ${counted(points.length, 'demand')} by ${algorithm}${unmet > 0 ? `, ${unmet} not met` : ''}`,
    tables: [demandTable(sweep)],
    facts: [
      { key: 'case', value: name },
      { key: 'algorithm', value: algorithm },
      { key: 'interrupted', value: interrupted },
      { key: 'format version', value: sweep.version },
      { key: 'price kind', value: sweep.priceKind },
    ],
    remarks: interrupted ? ['Stopped on request; unfinished demands are left out.'] : [],
    notes,
  };
}

function demandTable({ points, priceKind }: Sweep): Table {
  const column = columnOver(points);
  const decimals = [0, 1, 2, 3, 4, 5].find((count) =>
    points.every(({ demand }) => Number(demand.toFixed(count)) === demand),
  );
  const loss = column({ ...measure('Loss', 'MW', 4), key: 'loss' }, (point) => point.loss);
  return {
    title: 'Demands',
    sheet: 'Sweep',
    about: 'One solve a row.',
    rows: points.length,
    keyOrder: ['demand', 'status', 'cost', 'price', 'gap', 'loss', 'message'],
    columns: [
      column({ ...measure('Demand', 'MW', decimals ?? 6), key: 'demand' }, ({ demand }) => demand),
      column({ ...measure('Cost', '$/h', 2), key: 'cost' }, ({ cost }) => cost),
      column({ ...priceField({ priceKind }), key: 'price' }, ({ price }) => price),
      points.some((point) => point.loss) ? loss : forFiles(loss),
      ...statusColumns(points),
      ...(priceKind === 'convex-hull' ? [{ key: 'priceKind', cell: () => priceKind }] : []),
    ],
  };
}

/** How each solve of a study ended. People are shown a gap only where it is not closed. */
export function statusColumns(points: readonly Pick<SweepPoint, 'status' | 'gap' | 'message'>[]): Column[] {
  const column = columnOver(points);
  return [
    ...(['status', 'gap', 'message'] as const).map((key) => column({ key }, (point) => point[key])),
    column({ title: 'Gap', style: 'gap' }, ({ status, gap }) => (status === 'optimal' ? undefined : gap)),
    column({ title: 'Status' }, (point) => statusText(point) + (point.message ? `: ${point.message}` : '')),
  ];
}
