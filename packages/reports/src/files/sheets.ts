import { ValvepointError } from '@valvepoint/core';
import { sheetTables, type Column, type Layout, type SheetTable, type Value } from '../layout/table.js';

/** A table to write. Its first row is the header. */
export interface OutputSheet {
  name: string;
  rows: Value[][];
}

export function toSheet({ sheet, rows, columns, keyOrder = [] }: SheetTable): OutputSheet {
  const rank = ({ key = '' }: Column): number =>
    keyOrder.includes(key) ? keyOrder.indexOf(key) : keyOrder.length;
  const written = columns
    .filter(({ key }) => key !== undefined)
    .sort((left, right) => rank(left) - rank(right));
  const body = Array.from({ length: rows }, (_, row) => written.map(({ cell }) => cell(row)));
  return { name: sheet, rows: [written.map(({ key }) => key), ...body] };
}

const EXCEL_ROWS = 1_048_576;
// A workbook is built in memory, at some hundred bytes a cell.
const MOST_CELLS = 8_000_000;

function checkFits(tables: readonly SheetTable[]): void {
  const cellsOf = ({ rows, columns }: SheetTable): number => rows * columns.length;
  const cells = tables.reduce((sum, table) => sum + cellsOf(table), 0);
  if (cells <= MOST_CELLS && tables.every(({ rows }) => rows < EXCEL_ROWS)) return;
  const { sheet, rows } = tables.reduce((largest, table) =>
    cellsOf(table) > cellsOf(largest) ? table : largest,
  );
  const size = `${cells.toLocaleString('en-US')} cells, and ${rows.toLocaleString('en-US')} rows in ${sheet}`;
  throw new ValvepointError(
    'limit-exceeded',
    `the result is too large for a workbook, with ${size}; write .json, or one --table as .csv`,
  );
}

export function notesTable({ notes }: Layout): SheetTable {
  return { sheet: 'Notes', rows: notes.length, columns: [{ key: 'note', cell: (row) => notes[row] }] };
}

export function workbookSheets(layout: Layout): OutputSheet[] {
  const tables = [...sheetTables(layout), ...(layout.notes.length > 0 ? [notesTable(layout)] : [])];
  checkFits(tables);
  return tables.map(toSheet);
}

/**
 * A CSV file is one rectangle, so its notes take a last column, which leaves the rows as programs expect them.
 * A table by period goes without, since there a further column would be taken for a unit.
 */
export function withNotes({ name, rows }: OutputSheet, notes: readonly string[]): OutputSheet {
  if (notes.length === 0 || rows.length === 1 || rows[0][0] === 'hour') return { name, rows };
  // After a semicolon, a flag would be marked as a formula.
  const cells = ['notes', notes.join(' | ').replaceAll('; --', ', and --')];
  return { name, rows: rows.map((row, index) => [...row, cells[index]]) };
}
