import { fieldError } from './errors.js';

export const LIMITS = {
  bytes: 64 * 1024 * 1024,
  units: 20_000,
  unitsWithLoss: 2_000,
  periods: 8_784,
  unitPeriods: 2_000_000,
  valvePointsPerUnit: 100_000,
  buses: 100_000,
  lines: 200_000,
  linePeriods: 20_000_000,
  /** Reserves, pollutants and constraints in all. */
  namedLimits: 1_000,
  /** The rows that a solve lists over all periods, and their terms. More would not fit in memory. */
  rowPeriods: 1_000_000,
  termPeriods: 10_000_000,
  /** MW in one period. Beyond it, double precision cannot add outputs up to within the tolerance. */
  power: 1e9,
  populationNumbers: 50_000_000,
} as const;

/** The most entries of a list, and what a message calls them. */
export interface ListLimit {
  readonly most: number;
  readonly what: string;
  /** The limit on its entries times the periods. */
  readonly timesPeriods?: ListLimit;
}

export const UNIT_LIMIT: ListLimit = { most: LIMITS.units, what: 'units' };

/** The keys that have this limit share it. */
export const NAMED_LIMITS: ListLimit = {
  most: LIMITS.namedLimits,
  what: 'reserves, pollutants and constraints',
};

/** Every returned dispatch balances and keeps its limits within this many MW. */
export const TOLERANCE_MW = 1e-6;

/** A shortfall of up to this many MW is rounding, not infeasibility. Solvers aim for it, well inside the tolerance. */
export const ROUNDING_MW = 1e-7;

/** A solver calls nothing infeasible that can be met within this many MW. It leaves room for its own rounding. */
export const ACCEPTED_MW = 2 * ROUNDING_MW;

/** An output this many MW from an edge is on it: 59.9 + 0.1 may fall a hair short of a zone edge at 60. */
export const SNAP_MW = 1e-9;

export const DEFAULT_GAP = 1e-7;

/** Throws `limit-exceeded`, naming the limit, when `count` is past it. */
export function checkLimit(count: number, limit: number, what: string, path = ''): void {
  if (count <= limit) return;
  const message = `${count.toLocaleString('en-US')} ${what} is past the limit of ${limit.toLocaleString('en-US')}`;
  throw fieldError([{ path, message }], 'limit-exceeded');
}
