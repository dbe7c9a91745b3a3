// A file's cells as plain data that a page can edit. This module is small, so that a page's own thread can load it.
import { textOf, type Cell, type Row } from './grid/grid.js';

export { textOf };

export interface SheetCells {
  name: string;
  hidden: boolean;
  rows: Row[];
  hiddenRows?: number;
}

export interface Cells {
  /** A text has one. */
  sheets: SheetCells[];
  /** What parts the cells of a text; absent for sheets. */
  separator?: string;
  /** Whether they are those of the case that was read, and not the file's own. */
  isCase?: boolean;
  /** What was assumed in decoding the file. */
  notes?: string[];
}

/** Counted from 1. Without a row or a column, it is the whole of the other. */
export interface CellPlace {
  sheet?: string;
  row?: number;
  column?: number;
}

/** A cell that was typed over. Its sheet is counted from 0, and its row and column from 1. */
export interface CellEdit {
  sheet: number;
  row: number;
  column: number;
  text: string;
  /** What stood there. Other options may lay the file out otherwise, and the edit must not land on another figure. */
  under: [place: string, figure?: string];
}

/** The cells with one typed over. Its row is one that exists, or a new one. */
export function withCell(cells: Cells, sheet: number, row: number, column: number, typed: string): Cells {
  const text = typed.trim();
  // A sheet tells numbers from text, as a spreadsheet does when they are typed.
  const isNumber = cells.separator === undefined && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i.test(text);
  const { rows } = cells.sheets[sheet];
  const at = rows.findIndex(({ number }) => number === row);
  const old = rows[at]?.cells ?? [];
  const values = Array.from({ length: Math.max(column, old.length) }, (_, index): Cell => old[index] ?? '');
  const edited = { number: row, cells: values.with(column - 1, isNumber ? Number(text) : text) };
  const all =
    at < 0 ? [...rows, edited].sort((one, other) => one.number - other.number) : rows.with(at, edited);
  return { ...cells, sheets: cells.sheets.with(sheet, { ...cells.sheets[sheet], rows: all }) };
}

/** The edits with one more, in place of any earlier one of its cell. `cells` are the unedited ones. */
export function withEdit(
  edits: readonly CellEdit[],
  cells: Cells,
  typed: Omit<CellEdit, 'under'>,
): CellEdit[] {
  const { sheet, row, column, text } = typed;
  const others = edits.filter((edit) => edit.sheet !== sheet || edit.row !== row || edit.column !== column);
  const isRestored = text.trim() === textOf(rowAt(cells, typed)?.cells[column - 1]);
  return isRestored ? others : [...others, { ...typed, under: markOf(cells, typed) }];
}

/** The cells with their edits, and the edits whose cells are no longer there. */
export function applyEdits(cells: Cells, edits: readonly CellEdit[]): { cells: Cells; lapsed: CellEdit[] } {
  const fits = (edit: CellEdit): boolean => {
    const [place, figure = ''] = markOf(cells, edit);
    return (
      edit.sheet < cells.sheets.length && place === edit.under[0] && ['', edit.under[1]].includes(figure)
    );
  };
  return {
    cells: edits
      .filter(fits)
      .reduce((edited, { sheet, row, column, text }) => withCell(edited, sheet, row, column, text), cells),
    lapsed: edits.filter((edit) => !fits(edit)),
  };
}

function rowAt(cells: Cells, { sheet, row }: Omit<CellEdit, 'under'>): Row | undefined {
  return cells.sheets[sheet]?.rows.find(({ number }) => number === row);
}

/** A file's own rows keep their numbers. A case's cell is known by its row's name, its heading and its figure. */
function markOf(cells: Cells, edit: Omit<CellEdit, 'under'>): CellEdit['under'] {
  const row = rowAt(cells, edit);
  if (!cells.isCase) return [row ? 'old row' : 'new row'];
  const heading = cells.sheets[edit.sheet]?.rows[0].cells[edit.column - 1];
  return [`${textOf(row?.cells[0])}\n${textOf(heading)}`, textOf(row?.cells[edit.column - 1])];
}
