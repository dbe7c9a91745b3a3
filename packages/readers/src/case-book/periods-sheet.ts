// Every figure that changes from period to period has a column of this one sheet.
import { quote } from '@valvepoint/core';
import { filled, textOf, turn, widthOf, type Cell, type Grid, type Row } from '../grid/grid.js';
import { looksNumeric } from '../grid/numbers.js';
import { listed, refuse } from '../input/faults.js';
import { addressOf, fromCell, textCell, unquoted } from './cells.js';
import { noteRowsAbove, ROWS_SEARCHED } from './header.js';
import { CASE_SERIES, SETTINGS, SHEETS } from './headings.js';
import { titleOf, type BookSheet, type Heading, type SheetLayout, type Value } from './layout.js';
import { numbersOf, thingFinder, withoutAsides, type Reading } from './reading.js';
import { keysOf, thingsOf, valueAt, withValue } from './things.js';
import { matchTitle, refuseIfMisspelt, withUnitOf } from './titles.js';

export const PERIODS_SHEET = 'Periods';

const PERIOD: Heading = { title: 'Period', path: '', also: ['Hour', 'Time', 'Interval'] };
const SHEET_COLUMNS = 16_384;

/** A kind of column. With a layout, each of its things may have one, whose title ends in a colon and the name. */
interface Series extends Heading {
  layout?: SheetLayout;
}

function varying(headings: readonly Heading[], layout?: SheetLayout): Series[] {
  return headings.flatMap(({ byPeriod, path, unit, also }) =>
    byPeriod ? [{ title: byPeriod, path, unit, also, layout }] : [],
  );
}

const SERIES: Series[] = [
  ...varying(SETTINGS),
  ...CASE_SERIES,
  ...SHEETS.flatMap((layout) => [
    ...(layout.series ?? []).map((heading) => ({ ...heading, layout })),
    ...varying(layout.columns, layout),
  ]),
];
const OF_CASE = SERIES.filter(({ layout }) => !layout);
const OF_THINGS = SERIES.filter(({ layout }) => layout);

export const PERIODS_ABOUT = `For several periods, a row for each. Besides the demand, add any of these columns, and write "by period" where the figure would stand on its own sheet: ${OF_THINGS.map(
  (series) => `"${titleOf(series)}: ${series.layout?.thing?.toUpperCase()}"`,
).join(', ')}.`;

export function periodsSheet(fields: object): BookSheet {
  const columns = SERIES.flatMap((series) =>
    (series.layout ? thingsOf(fields, series.layout) : [undefined]).flatMap((thing): Value[][] => {
      const figures = valueAt(fields, [...(thing?.keys ?? []), ...keysOf(series.path)]);
      const title = titleOf(series) + (thing ? `: ${textCell(thing.label)}` : '');
      return Array.isArray(figures) ? [[title, ...figures]] : thing ? [] : [[title]];
    }),
  );
  const length = columns.reduce((longest, column) => Math.max(longest, column.length), 0);
  columns.unshift(Array.from({ length }, (_, period) => period || PERIOD.title));
  const rows =
    columns.length > SHEET_COLUMNS
      ? columns
      : columns[0].map((_, row) => columns.map((column) => column[row]));
  return { name: PERIODS_SHEET, rows };
}

function matchSeries(title: string): { series: Series; words: string; label: string } | undefined {
  const [, words = title, label = ''] = /^([^:]*):\s*(.+)$/s.exec(title) ?? [];
  const series = matchTitle(words, label ? OF_THINGS : OF_CASE)?.heading;
  return series && { series, words, label };
}

export function readPeriods(sheet: string, rows: readonly Row[], reading: Reading): void {
  const { fields, notes } = reading;
  const isTitle = (cell: Cell): boolean =>
    typeof cell === 'string' && Boolean(matchSeries(cell) ?? matchTitle(cell, [PERIOD]));
  const top = rows.slice(0, ROWS_SEARCHED).findIndex((row) => row.cells.some(isTitle));
  if (top < 0) refuse(`sheet ${quote(sheet)}: has no row of headings, such as "Period" and "Demand (MW)"`);
  noteRowsAbove(sheet, rows.slice(0, top), notes);
  const runsAcross = looksNumeric(filled(rows[top])[1]);
  const grid: Grid = runsAcross ? turn({ rows: rows.slice(top) }) : { rows: rows.slice(top) };
  const [header, ...below] = grid.rows;
  const body = withoutAsides(sheet, below, true, notes);
  const place = (row: Row, column: number): string => {
    const address = grid.turnedFrom
      ? addressOf(row.number - 1, grid.turnedFrom[column])
      : addressOf(column, row.number);
    return `sheet ${quote(sheet)}, cell ${address}${row === header ? '' : ` (${quote(textOf(header.cells[column]))})`}`;
  };
  const numbers = numbersOf(
    body.flatMap(({ cells }) => cells),
    reading,
  );
  const finders = new Map<SheetLayout, ReturnType<typeof thingFinder>>();
  const unused: string[] = [];

  for (let column = 0; column < widthOf(grid.rows); column++) {
    const title = textOf(header.cells[column]);
    if (body.every(({ cells }) => (cells[column] ?? '') === '')) continue;
    const match = matchSeries(title);
    if (!match && matchTitle(title, [PERIOD])) checkOrder(body, column, place, notes);
    else if (!match) {
      refuseIfMisspelt(
        title.split(':')[0],
        SERIES.map((series) => series.title),
        place(header, column),
      );
      unused.push(title ? quote(title) : `the one under ${place(header, column).split(' ').at(-1)}`);
    }
    if (!match) continue;
    const { layout, path } = withUnitOf(match.words, match.series, place(header, column));
    if (layout && !finders.has(layout)) finders.set(layout, thingFinder(fields, layout));
    const thing = layout && finders.get(layout)?.(unquoted(match.label), () => place(header, column));
    const keys = [...(thing?.keys ?? []), ...keysOf(path)];
    const earlier = valueAt(fields, keys);
    if (Array.isArray(earlier))
      refuse(`${place(header, column)}: ${quote(title)} heads a second column; keep one`);
    if (earlier !== undefined)
      refuse(
        `${place(header, column)}: ${quote(title)} is also given as one figure (${earlier}) on the sheet ${quote(layout?.name ?? 'Case')}; write "by period" there, or clear this column`,
      );
    const figures = body.map(
      (row) =>
        fromCell(row.cells[column], match.series, numbers, () => place(row, column)) ??
        refuse(`${place(row, column)}: is blank; give a figure for every period`),
    );
    withValue(fields, keys, figures);
    reading.sources.push({
      keys,
      place: (period) => place(period === '' ? header : body[Number(period)], column),
    });
  }
  if (unused.length > 0) notes.push(`sheet ${quote(sheet)}: columns not used: ${listed(unused, 20)}`);
}

/** Rows that were sorted or lost would make another day without a sign. */
function checkOrder(
  body: Row[],
  column: number,
  place: (row: Row, column: number) => string,
  notes: string[],
): void {
  const counts = body.map(({ cells }) => (looksNumeric(cells[column]) ? Number(cells[column]) : NaN));
  if (counts.every(Number.isNaN)) {
    notes.push(
      `${place(body[0], column)}: these labels are not used; each row is one period, of the case's "Period length"`,
    );
    return;
  }
  const astray = counts.findIndex((count, at) => at > 0 && count !== counts[at - 1] + 1);
  if (astray >= 0)
    refuse(
      `${place(body[astray], column)}: expected period ${counts[astray - 1] + 1}; give one row for each period, in order`,
    );
}
