// Any rule that limits a sum shows here by itself, through the rows and bindings of a period.
import { rowKey, type Binding, type RowState } from '@valvepoint/core';
import { periodColumns, periodWord, priceTitle, type Dispatched } from './dispatched.js';
import { columnOver, forFiles, forViews, words, type Column, type Field, type Table } from './table.js';

const MOST_ON_SCREEN = 20;
const VISIBLE_SHARE = 1e-4;
const ROUNDING_ERROR = 1e-9;
const AMOUNT: Field = { style: { digits: 7 } };

/** A total has no period. */
type Placed<Row> = Row & { period?: number };

export function ruleTables(dispatched: Dispatched): Table[] {
  const { periods } = dispatched;
  const binding = placed(periods.map((period) => period.binding));
  const rows = placed(periods.map((period) => period.rows));
  const tables: Table[] = [];
  if (periods.some((period) => period.binding)) {
    if (periods.length === 1) tables.push(bindingTable(dispatched, binding.toSorted(dearestFirst)));
    else
      tables.push(
        { ...bindingTable(dispatched, binding), title: undefined },
        bindingSummary(dispatched, binding),
      );
  }
  if (rows.length === 0) return tables;
  tables.push({ ...rowTable(dispatched, rows), sheet: 'Rules' });
  const bound = new Set(binding.map(rowKey));
  const others = rows.filter((row) => !bound.has(rowKey(row)));
  const title = periods[0].binding ? 'Rules with room to spare' : 'Rules';
  return [
    ...tables,
    {
      ...rowTable(dispatched, periods.length === 1 ? others : tightest(others)),
      title,
      caption: `${title}:`,
    },
  ];
}

function placed<Row extends RowState | Binding>(byPeriod: (Row[] | undefined)[]): Placed<Row>[] {
  return byPeriod.flatMap((rows = [], period) =>
    rows.flatMap((row) => (row.total ? (period === 0 ? row : []) : { ...row, period })),
  );
}

function dearestFirst(left: Binding, right: Binding): number {
  return (right.price ?? 0) - (left.price ?? 0);
}

function groupsOf<Row extends RowState | Binding>(rows: readonly Row[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = rowKey(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

/** Each rule in the period where it has least room. */
function tightest(rows: readonly Placed<RowState>[]): Placed<RowState>[] {
  const room = ({ value, min = -Infinity, max = Infinity }: RowState): number =>
    Math.min(value - min, max - value);
  return groupsOf(rows).map((group) => group.reduce((least, row) => (room(row) < room(least) ? row : least)));
}

function identityColumns(dispatched: Dispatched, rows: readonly Placed<RowState | Binding>[]): Column[] {
  const column = columnOver(rows);
  return [
    column(words('Rule'), ({ rule }) => rule),
    column(words('Name'), ({ name }) => name),
    column({ title: 'After the loss of', key: 'outage' }, ({ outage }) => outage),
    ...(dispatched.periods.length > 1 ? periodColumns(dispatched, (row) => rows[row].period) : []),
    column(forFiles(words('Value')), ({ value }) => value),
    column(forViews({ ...words('Value'), ...AMOUNT }), ({ value }) =>
      Math.abs(value) < ROUNDING_ERROR ? 0 : value,
    ),
  ];
}

/** The money for one more of `measure`, whether that is a rate or a total. */
function priceUnit({ measure, total }: Binding): string {
  if (total) return `$/${measure}`;
  if (measure === 'MW') return '$/MWh';
  return measure.endsWith('/h') ? `$/${measure.slice(0, -2)}` : `$/h per ${measure || 'unit'}`;
}

function bindingTable(dispatched: Dispatched, binding: readonly Placed<Binding>[]): Table {
  const column = columnOver(binding);
  const isShort = ({ value, limit }: Binding): boolean =>
    Math.abs(value - limit) > VISIBLE_SHARE * Math.abs(limit || 1);
  return {
    title: 'Binding rules',
    sheet: 'Binding',
    caption: 'Binding rules, with the price of tightening each:',
    about: 'Each limit that holds the dispatch back, with the price of tightening it.',
    footnote: binding.some(isShort)
      ? 'A rule that is short of its limit binds in the convex relaxation, which sets the prices.'
      : undefined,
    rows: binding.length,
    mostOnScreen: MOST_ON_SCREEN,
    columns: [
      ...identityColumns(dispatched, binding),
      column({ ...words('Limit'), ...AMOUNT }, ({ limit }) => limit),
      column({ title: '', key: 'measure' }, ({ measure }) => measure),
      column({ title: priceTitle(dispatched), key: 'price', style: { digits: 6 } }, ({ price }) => price),
      column({ title: '', key: 'unit of price' }, (row) =>
        row.price === undefined ? undefined : priceUnit(row),
      ),
    ],
  };
}

/** Each rule once, in its dearest period. */
function bindingSummary(dispatched: Dispatched, binding: readonly Placed<Binding>[]): Table {
  const dearest = groupsOf(binding)
    .map((group) => ({ ...group.toSorted(dearestFirst)[0], count: group.length }))
    .sort(dearestFirst);
  const { columns, ...table } = bindingTable(dispatched, dearest);
  const word = periodWord(dispatched);
  const count: Column = {
    title: `${word}s binding`,
    style: { decimals: 0 },
    cell: (row) => (dearest[row].total ? 'in total' : dearest[row].count),
  };
  return {
    ...table,
    sheet: undefined,
    caption: `Binding rules, each in its dearest ${word.toLowerCase()}:`,
    about: `${table.about} Each is shown in its dearest ${word.toLowerCase()}.`,
    columns: [...columns, count],
  };
}

function rowTable(dispatched: Dispatched, rows: readonly Placed<RowState>[]): Table {
  const column = columnOver(rows);
  const when = dispatched.periods.length > 1 ? ', where it comes closest to them' : '';
  return {
    about: `Each sum against its limits${when}.`,
    rows: rows.length,
    mostOnScreen: MOST_ON_SCREEN,
    columns: [
      ...identityColumns(dispatched, rows),
      column({ title: 'At least', key: 'min', ...AMOUNT }, ({ min }) => min),
      column({ title: 'At most', key: 'max', ...AMOUNT }, ({ max }) => max),
      column({ title: '', key: 'measure' }, ({ measure }) => measure),
    ],
  };
}
