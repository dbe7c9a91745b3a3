/** How text is turned into numbers. Each is needed only when the file leaves it open. */
export interface TextOptions {
  /** The decimal mark; the other of the two marks then groups thousands. */
  decimal?: 'point' | 'comma';
  /** A text encoding such as `windows-1251`. A byte-order mark overrides it. */
  encoding?: string;
}

/** Every option that is plain data. */
export interface TableOptions extends TextOptions {
  /** Declares the loss coefficients to be per unit on this base, MVA. */
  baseMva?: number;
  /** The workbook's sheet of units, by name or counted from 1. */
  sheet?: string;
  /** The script's matrix of units, or several to set side by side, such as `cost,limits`. */
  matrix?: string;
  /** The only rows to read, as an editor counts them: `4-13`, `4-` or `2-5,9`. */
  rows?: string;
  /** Whether each row is one field, and each column a unit. */
  transpose?: boolean;
  /** The meanings of a table's columns, in order or as `HEADING=meaning`; `-` passes one over. */
  columns?: string | readonly string[];
  /** Whether a table's `a` is the constant or the quadratic term. */
  coefficients?: 'constant-first' | 'quadratic-first';
  /** The price of each measure of fuel, or prices by fuel, such as `gas=4,coal=2.5`. */
  fuelPrice?: number | string;
  /** Whether a blank is 0 where a table of units needs a number. */
  blankAsZero?: boolean;
  /** Uses a table's start costs and minimum times, and lets its units switch off. */
  commit?: boolean;
  /** The columns of a demand file to add up, or `all`. */
  demandColumns?: string | readonly string[];
  /** The length of each period. */
  periodMinutes?: number;
}
