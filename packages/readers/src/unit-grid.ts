// From a text or a sheet to the grid that holds the units, within the rows that the user named.
import type { Grid, Row } from './grid/grid.js';
import { splitText } from './grid/split-text.js';
import { refuse } from './input/faults.js';
import { rowTest } from './options.js';
import { matricesIn, scriptGrid } from './script/script-grid.js';
import { findLayout } from './units/block/layout.js';
import { namingOf } from './units/columns/naming.js';
import { isUnitHeader } from './units/columns/titles.js';
import type { UnitContext } from './units/table.js';

type RowTest = (row: number) => boolean;

/** `grid` holds edited cells, which stand in place of the text. */
export function gridOfText(
  text: string,
  extension: string,
  context: UnitContext,
  grid?: Grid,
): { grid: Grid; part?: string } {
  const named = namedLines(text, context);
  const matrices = matricesIn(named, extension);
  if (matrices.length > 0) {
    noteRows(context);
    return scriptGrid(matrices, named, context);
  }
  if (context.matrix !== undefined) refuse('--matrix applies only to a script that spells out a matrix');
  if (grid) return { grid: gridOfSheet(grid, context) };
  return {
    grid: context.rows === undefined ? split(text) : cut((isKept) => split(only(text, isKept)), context),
  };
}

/** Other lines are blanked, so that rows keep their numbers. */
function only(text: string, isKept: RowTest): string {
  let number = 1;
  return text.replace(/\n|[^\n]+/g, (piece) =>
    piece === '\n' ? (number++, piece) : isKept(number) ? piece : '',
  );
}

function namedLines(text: string, { rows }: Pick<UnitContext, 'rows'>): string {
  return rows === undefined ? text : only(text, rowTest(rows));
}

function split(text: string): Grid {
  return splitText(text, { isHeader: isUnitHeader });
}

/** A script's lines are not its rows. */
export function isScript(text: string, extension: string, context: Pick<UnitContext, 'rows'>): boolean {
  return matricesIn(namedLines(text, context), extension).length > 0;
}

export function gridOfSheet(grid: Grid, context: UnitContext): Grid {
  if (context.rows === undefined) return grid;
  return cut((isKept) => ({ ...grid, rows: grid.rows.filter(({ number }) => isKept(number)) }), context);
}

function noteRows({ rows, notes }: UnitContext): void {
  if (rows !== undefined) notes.push(`read only rows ${rows}`);
}

/** Rows that have no header among them keep the nearest one above. */
function cut(gridOf: (isKept: RowTest) => Grid, context: UnitContext): Grid {
  const isNamed = rowTest(context.rows!);
  const grid = gridOf(isNamed);
  if (grid.rows.length === 0) refuse(`has nothing in rows ${context.rows}`);
  noteRows(context);
  if (namingOf(context).byPlace.length > 0 || context.transpose || findLayout(grid)) return grid;
  const first = grid.rows[0].number;
  const { rows } = gridOf((number) => number < first);
  // Group titles and a row of units belong to the header.
  const isWordy = (row: Row): boolean =>
    !row.cells.some((cell) => typeof cell === 'number' || /^-?[\d.,]+$/.test(String(cell)));
  const known = rows.findLastIndex(isUnitHeader);
  const at =
    known >= 0
      ? known
      : rows.findLastIndex((row) => isWordy(row) && row.cells.length === grid.rows[0].cells.length);
  if (at < 0 || (known < 0 && isWordy(grid.rows[0]))) return grid;
  const header = rows
    .slice(Math.max(0, at - 1), at + 2)
    .filter((row) => row === rows[at] || (isWordy(row) && Math.abs(row.number - rows[at].number) === 1));
  return gridOf((number) => isNamed(number) || header.some((row) => row.number === number));
}
