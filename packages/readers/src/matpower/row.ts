import { quote } from '@valvepoint/core';
import { product } from '../grid/numbers.js';
import { refuse } from '../input/faults.js';

/** What the rows of one matrix share. */
export interface MatrixSource {
  readonly name: string;
  /** By column: what later code multiplies it by. */
  readonly factors: ReadonlyMap<number, number>;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const INFINITIES = new Map(Object.entries({ inf: Infinity, '+inf': Infinity, '-inf': -Infinity }));
// Among these characters, JavaScript reads as a number just what MATLAB does.
const PLAIN = /^[\d\s,.e+-]*$/i;

export const cellsOf = (text: string): string[] => text.match(/[^\s,]+/g) ?? [];

/** A large network has tens of thousands of these, so each keeps its figures, and its cells only if they are needed. */
export class MatrixRow {
  private readonly figures: number[];
  private readonly cells: string[] | undefined;

  constructor(
    private readonly source: MatrixSource,
    private readonly line: number,
    private readonly number: number,
    text: string,
  ) {
    const cells = cellsOf(text);
    this.figures = cells.map(Number);
    this.cells = PLAIN.test(text) && !this.figures.includes(NaN) ? undefined : cells;
  }

  /** The line and the row, for a message. */
  get place(): string {
    return placeOf(this.source, this.line, this.number);
  }

  get width(): number {
    return this.figures.length;
  }

  /** Columns are counted from 1, as in MATPOWER's manual. */
  at(column: number, name: string): number {
    if (column > this.width) refuse(`${this.place}: has no column ${column} (${name})`);
    const cell = this.cells?.[column - 1];
    if (cell !== undefined && !NUMBER.test(cell))
      refuse(`${this.place}, column ${column} (${name}): ${quote(cell)} is not a finite number`);
    const figure = cell === undefined ? this.figures[column - 1] : Number(cell.replace(/d/i, 'e'));
    const factor = this.source.factors.get(column) ?? 1;
    return factor === 1 ? figure : product(figure, factor);
  }

  /** As `at`, but `Inf` is allowed. */
  limitAt(column: number, name: string): number {
    const cell = this.cells?.[column - 1];
    const infinity = cell && INFINITIES.get(cell.toLowerCase());
    if (!infinity) return this.at(column, name);
    return (
      infinity * (this.source.factors.get(column) ?? 1) ||
      refuse(`${this.place}, column ${column} (${name}): Inf times 0 is not a number`)
    );
  }

  /** `PMIN` and `PMAX`, either of which may be unlimited. */
  rangeAt(minColumn: number, maxColumn: number): { min: number; max: number } {
    const [min, max] = [this.limitAt(minColumn, 'PMIN'), this.limitAt(maxColumn, 'PMAX')];
    if (min > max) refuse(`${this.place}: PMIN (${min}) is above PMAX (${max})`);
    if (min === Infinity || max === -Infinity) refuse(`${this.place}: PMIN and PMAX are both ${min}`);
    return { min, max };
  }

  /** Whether a column holds anything but zero. */
  isSet(column: number): boolean {
    return column <= this.width && this.figures[column - 1] !== 0;
  }
}

export function placeOf({ name }: MatrixSource, line: number, row: number): string {
  return `line ${line} (mpc.${name} row ${row})`;
}
