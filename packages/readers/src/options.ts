import { checkLimit, quote, type Case } from '@valvepoint/core';
import type { RuleOptions } from './changes/options.js';
import { refuse } from './input/faults.js';
import type { InputFile, ParsedFile } from './input/source.js';
import type { TableOptions } from './table-options.js';

export interface ReadOptions extends TableOptions, RuleOptions {
  /** MW, MW for each period, or a demand file. It replaces the case's own. */
  demand?: number | readonly number[] | InputFile;
  /** A file of loss coefficients. They replace the case's own. */
  loss?: InputFile;
  /** A file with a column of each named unit's most output, one row a period. */
  availability?: InputFile | ParsedFile;
  /** An earlier result, from whose last period the case starts. */
  after?: InputFile | ParsedFile;
}

/** A case that may still lack its demand, as a bare table of units does. */
export type CaseDraft = Omit<Case, 'demand'> & Partial<Pick<Case, 'demand'>>;

export function checkOptions(options: ReadOptions): void {
  const { decimal, coefficients, baseMva, periodMinutes } = options;
  checkChoice('--decimal', decimal, ['point', 'comma']);
  checkChoice('--coefficients', coefficients, ['constant-first', 'quadratic-first']);
  if (baseMva !== undefined && !(baseMva > 0 && baseMva < Infinity))
    refuse(`--base-mva must be a number above 0, received ${baseMva}`);
  if (periodMinutes !== undefined && !(periodMinutes > 0 && periodMinutes < Infinity))
    refuse(`--period-minutes must be a number above 0, received ${periodMinutes}`);
}

function checkChoice(flag: string, value: string | undefined, choices: string[]): void {
  if (value !== undefined && !choices.includes(value))
    refuse(`${flag} must be ${choices.join(' or ')}, received ${quote(String(value))}`);
}

const MOST_ENTRIES = 1_000;

/** A list that may be given as one text. */
export function columnEntries(list: string | readonly string[] | undefined): string[] {
  const entries = typeof list === 'string' ? list.split(/[,;]/) : (list ?? []);
  checkLimit(entries.length, MOST_ENTRIES, 'entries in one option');
  return entries.map((entry) => String(entry).trim());
}

export function rowTest(rows: string): (row: number) => boolean {
  const ranges = columnEntries(String(rows)).map((entry) => {
    const [, from, dash, to] = /^(\d*) ?([-:]|\.\.)? ?(\d*)$/.exec(entry.slice(0, 40)) ?? [];
    const range = [Number(from || 1), Number(to || (dash ? Infinity : from))];
    if (!(from || to) || (to && !dash) || !(range[0] >= 1 && range[0] <= range[1]))
      refuse(`--rows must be ranges such as 4-13, 4- or 2-5,9, received ${quote(String(rows))}`);
    return range;
  });
  return (row) => ranges.some(([from, to]) => from <= row && row <= to);
}

/** Prices by the fuel's name in lower case. The price of any other fuel is under `''`. */
export function fuelPricesOf(prices: number | string): Map<string, number> {
  return new Map(
    columnEntries(String(prices)).map((entry, _, entries) => {
      const equals = entry.lastIndexOf('=');
      const price = entry.slice(equals + 1).trim();
      // In "3,5" the comma is a decimal mark, not a second price.
      if (
        !/^-?[\d.]+(e[+-]?\d+)?$/i.test(price) ||
        !Number.isFinite(Number(price)) ||
        (equals < 0 && entries.length > 1)
      )
        refuse(
          `--fuel-price must be a price such as 3.5, or prices such as gas=4,coal=2.5, received ${quote(String(prices))}`,
        );
      return [entry.slice(0, Math.max(0, equals)).trim().toLowerCase(), Number(price)];
    }),
  );
}
