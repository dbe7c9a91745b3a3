// One value as a cell, and back.
import { printable, quote } from '@valvepoint/core';
import { textOf, type Cell } from '../grid/grid.js';
import { isVoid, shifted, withoutMegawatts, type NumberReader } from '../grid/numbers.js';
import { refuse } from '../input/faults.js';
import type { Heading, Value } from './layout.js';

/** Stands where a figure would, if the sheet of periods has it instead. */
export const BY_PERIOD = 'by period';
/** Alone in a row, it says that a list is empty rather than absent. */
export const NONE = 'none';

const LONGEST_CELL = 32_767;
const TAKEN_FOR_SOMETHING_ELSE = /^$|^[\s"]|\s$|^(-|none|\(G\d+\))$/i;
const LOST_IN_XML = /[\p{Noncharacter_Code_Point}\ufffd]/gu;

/** Text that a spreadsheet or this reader would change is written as JSON would have it, in quotes. */
export function textCell(text: string): string {
  const isPlain = !TAKEN_FOR_SOMETHING_ELSE.test(text) && escaped(text) === text;
  const cell = isPlain ? text : quoted(text);
  if (cell.length > LONGEST_CELL)
    refuse(`${quote(text)} is too long for a workbook's cell; shorten it, or write the case as JSON or YAML`);
  return cell;
}

export function quoted(text: string): string {
  return escaped(JSON.stringify(text));
}

function escaped(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return printable(text).replace(LOST_IN_XML, (character) => character.split('').map(escape).join(''));
}

export function unquoted(text: string): string {
  if (!text.startsWith('"') || !text.endsWith('"')) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    return text;
  }
}

export function toCell(value: unknown): Value {
  if (typeof value === 'string') return textCell(value);
  if (Array.isArray(value)) return BY_PERIOD;
  if (value === undefined || typeof value === 'number') return value;
  return value ? 'yes' : 'no';
}

export function isByPeriod(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && cell.toLowerCase() === BY_PERIOD;
}

export function holdsText({ kind }: Heading): boolean {
  return kind === 'text' || kind === 'word';
}

/** A column as a sheet has it. */
export interface FoundHeading extends Heading {
  /** Whether its heading says that its shares are in per cent. */
  inPercent?: boolean;
}

/** Undefined for a blank. */
export function fromCell(
  cell: Cell | undefined,
  heading: FoundHeading,
  numbers: NumberReader,
  place: () => string,
): unknown {
  const { kind, unit, inPercent, shorthand } = heading;
  if (cell === undefined || (holdsText(heading) ? cell === '' || cell === '-' : isVoid(cell)))
    return undefined;
  const percentage = kind === 'share' && /^(.+?) ?%$/.exec(textOf(cell));
  if (percentage) return Number(shifted(numbers.read(percentage[1], place), -2).toPrecision(15));
  if (typeof cell === 'object') refuse(`${place()}: ${cell.fault}`);
  if (kind === 'text') return unquoted(String(cell));
  if (kind === 'word') return String(cell).toLowerCase();
  if (kind === 'flag' || kind === 'part') return flagOf(String(cell), place);
  const figure = shifted(
    numbers.read(unit === 'MW' ? withoutMegawatts(cell) : cell, place),
    inPercent ? -2 : 0,
  );
  return shorthand ? shorthand(figure) : figure;
}

function flagOf(text: string, place: () => string): boolean {
  if (/^(yes|y|true|on|1|x)$/i.test(text)) return true;
  return /^(no|n|false|off|0)$/i.test(text)
    ? false
    : refuse(`${place()}: expected yes or no, received ${quote(text)}`);
}

/** A cell's address as a spreadsheet shows it. The column is counted from 0. */
export function addressOf(column: number, row: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${row}`;
}
