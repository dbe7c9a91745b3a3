import type { TableOptions } from './table-options.js';

export interface ColumnReading {
  /** Counted from 1. */
  place: number;
  /** As the file has it; empty if it has none. */
  heading: string;
  /** A name that the option `columns` takes, such as `pmax`. Absent for a column that is not used. */
  meaning?: string;
  /** What its figures were multiplied by. */
  scale: number;
  /** Its first few cells. */
  samples: string[];
}

/** How a table of units was read, or how far the reading got. */
export interface TableReading {
  /** The workbook's sheet or the script's matrix. */
  part?: string;
  /** Whether the file has a row for each field, so that `columns` are its rows. */
  transposed: boolean;
  columns: ColumnReading[];
}

/** One way past a refusal. */
export interface Remedy {
  /** What the user asserts by choosing it. */
  meaning: string;
  /** To be laid over the options that were given. */
  options: TableOptions;
}
