import type { RuleOptions } from '../changes/options.js';
import type { TableReading } from '../findings.js';
import { placeOf, textOf, type Cell, type Grid, type Row } from '../grid/grid.js';
import {
  isVoid,
  numberReader,
  pointDoubt,
  product,
  withoutMegawatts,
  type NumberReader,
} from '../grid/numbers.js';
import { refuse } from '../input/faults.js';
import type { TableOptions } from '../table-options.js';
import { traitsOf, type Field } from './columns/fields.js';
import { converterOf, isPower, measureIn } from './columns/scales.js';
import type { Column } from './columns/titles.js';
import { numbersOf } from './curve/polynomial.js';

export interface UnitContext extends TableOptions, RuleOptions {
  notes: string[];
  /** How many periods the demand has, if it is known. */
  periods?: number;
  /** Present if loss coefficients come from elsewhere. */
  loss?: unknown;
  /** Is told how the columns were read, even if the table is then refused. */
  onTable?(reading: TableReading): void;
}

/** The rows of a unit table under their headings, read in MW. */
export interface Table {
  rows: Row[];
  /** Those that are used. */
  columns: Column[];
  context: UnitContext;
  numbers: NumberReader;
  column(field: Field): Column | undefined;
  place(row: Row, column?: Column): string;
  text(row: Row, column: Column | undefined): string;
  convert(column: Column, value: number): number;
  number(row: Row, column: Column): number;
  /** Undefined for a blank cell, or when there is no such column. */
  optional(row: Row, column: Column | undefined): number | undefined;
}

export function tableOf(grid: Grid, rows: Row[], columns: Column[], context: UnitContext): Table {
  const inMegawatts = new Set(
    columns.filter((column) => isPower(column) && !column.share && !measureIn(column)?.foreignPower),
  );
  const cellOf = ({ cells }: Row, column: Column): Cell => {
    const cell = cells[column.index] ?? '';
    if (inMegawatts.has(column)) return withoutMegawatts(cell);
    return isPercentage(cell, column) ? textOf(cell).slice(0, -1).trim() : cell;
  };
  function* evidence(): Iterable<Cell> {
    const numeric = columns.filter(({ field }) => traitsOf(field).holds !== 'text');
    for (const row of rows) {
      for (const column of numeric) {
        const cell = cellOf(row, column);
        if (column.field === 'curve' && typeof cell === 'string') yield* numbersOf(cell);
        else if (typeof row.cells[column.index] !== 'object') yield cell;
      }
    }
  }
  const withBlanks = new Set<Column>();
  const figureOf = (row: Row, column: Column): number => {
    const cell = cellOf(row, column);
    const stored = row.cells[column.index];
    if (typeof stored === 'object' && cell !== stored) return product(Number(cell), 1);
    if (cell !== '' && !(context.blankAsZero && isVoid(cell)))
      return table.numbers.read(cell, () => table.place(row, column));
    if (!context.blankAsZero)
      refuse(`${table.place(row, column)}: is blank; expected a number (write 0 if that is meant)`, {
        meaning: 'if every such blank means 0',
        options: { blankAsZero: true },
      });
    if (!withBlanks.has(column))
      context.notes.push(`${table.place(row, column)} and any other blank in its column were read as 0`);
    withBlanks.add(column);
    return 0;
  };
  const converters = new Map<Column, (value: number) => number>();
  const table: Table = {
    rows,
    columns,
    context,
    numbers: numberReader(evidence(), context, pointDoubt(grid.separator)),
    column: (field) => columns.find((column) => column.field === field),
    place: (row, column) => placeOf(grid, row, column?.index, column?.title),
    text: (row, column) => (column ? textOf(row.cells[column.index]) : ''),
    convert(column, value) {
      if (!converters.has(column)) converters.set(column, converterOf(column, context));
      return converters.get(column)!(value);
    },
    number(row, column) {
      const value = table.convert(column, figureOf(row, column));
      return column.share
        ? product(value, table.number(row, (table.column('capacity') ?? table.column('pmax'))!))
        : value;
    },
    optional: (row, column) =>
      !column || isVoid(row.cells[column.index]) ? undefined : table.number(row, column),
  };
  return table;
}

/** A cell such as `40%`, in a column that is read in percent. */
function isPercentage(cell: Cell, column: Column): boolean {
  return column.percent === true && textOf(cell).endsWith('%');
}
