import { quote } from '@valvepoint/core';
import { refuse } from '../input/faults.js';
import type { TextOptions } from '../table-options.js';
import { textOf, type Cell, type Row } from './grid.js';

type Mark = NonNullable<TextOptions['decimal']>;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';

/** Typeset text as it would be typed: `1.5×10⁻³` becomes `1.5×10^-3`, and every dash a hyphen. */
export function typed(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(
      /Â?([⁰¹²³⁴-⁹⁻⁺]+)/g,
      (_, raised: string) =>
        `^${[...raised].map((sign) => '0123456789-+'[SUPERSCRIPTS.indexOf(sign)]).join('')}`,
    )
    .normalize('NFKC')
    .replace(/[−‐-―]/g, '-')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s/g, ' ');
}

/** Moves the decimal point, which unlike multiplying adds no rounding error. */
export function shifted(value: number, powerOfTen: number): number {
  if (powerOfTen === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + powerOfTen}`);
}

/** 7.2 × 1.1 is 7.92, not 7.920000000000001. */
export function product(left: number, right: number): number {
  return Number((left * right).toPrecision(15));
}

const LONGEST_NUMBER = 80;
// Nearly every cell is one of these three, which are much quicker to read than the general form.
const WHOLE = /^-?\d{1,20}([eE][+-]?\d{1,3})?$/;
const WITH_POINT = /^-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,20}\.\d{1,30}([eE][+-]?\d{1,3})?$/;
const WITH_COMMA = /^-?(?![1-9]\d{0,2},\d{3}$)\d{1,20},\d{1,30}([eE][+-]?\d{1,3})?$/;
const SPELLED =
  /^'?([+-]?) ?[$€£]? ?(-?)([\d.,][\d.,'’ ]*?)(?:[ed]([+-]?\d+)| ?[x×*·] ?10 ?\^ ?[({]?([+-]?\d+)[)}]?)?(?: ?[$€£])?$/i;
const BODIES = {
  point: /^(\d+\.?\d*|\.\d+|[1-9]\d{0,2}([,'’ ])\d{3}(\2\d{3})*(\.\d*)?|[1-9]\d?(,\d\d)+,\d{3}(\.\d*)?)$/,
  comma: /^(\d+(,\d+)?|,\d+|[1-9]\d{0,2}([.'’ ])\d{3}(\3\d{3})*(,\d+)?)$/,
};

/** What a text comes to under each decimal mark; NaN under one that cannot spell it. */
function readings(text: string): Record<Mark, number> {
  if (WHOLE.test(text)) return { point: Number(text), comma: Number(text) };
  if (WITH_POINT.test(text)) return { point: Number(text), comma: NaN };
  if (WITH_COMMA.test(text)) return { point: NaN, comma: Number(text.replace(',', '.')) };
  const parts = text.length <= LONGEST_NUMBER ? SPELLED.exec(typed(text).trim()) : null;
  if (!parts || (parts[1] && parts[2])) return { point: NaN, comma: NaN };
  const [, sign, innerSign, body] = parts;
  const exponent = parts[4] ?? parts[5];
  const under = (mark: Mark, character: string): number => {
    const digits = body.replace(mark === 'point' ? /[^\d.]/g : /[^\d,]/g, '');
    // Nobody groups the thousands of a number that has an exponent.
    if (!BODIES[mark].test(body) || (exponent && digits !== body)) return NaN;
    return Number(`${sign}${innerSign}${digits.replace(character, '.')}e${exponent ?? 0}`);
  };
  return { point: under('point', '.'), comma: under('comma', ',') };
}

export function looksNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  if (WHOLE.test(cell) || WITH_POINT.test(cell)) return true;
  const { point, comma } = readings(cell);
  return !Number.isNaN(point) || !Number.isNaN(comma);
}

/** A cell's figure under whichever decimal mark spells it, or NaN. It serves to judge a column, not to read it. */
export function roughly(cell: Cell | undefined): number {
  if (typeof cell === 'number' || (typeof cell === 'string' && WHOLE.test(cell))) return Number(cell);
  const { point, comma } = readings(textOf(withoutMegawatts(cell ?? '')).replace(/ ?%$/, ''));
  return Number.isNaN(point) ? comma : point;
}

/** A cell that says there is nothing here. */
export function isVoid(cell: Cell | undefined): boolean {
  return typeof cell === 'string'
    ? /^([-−–—]{0,3}|n\/?a|n\.a\.|none|nil|null|\[ ?\])$/i.test(cell)
    : cell === undefined;
}

const MARK_REMEDIES = (['point', 'comma'] as const).map((decimal) => ({
  meaning: `if the decimal mark is a ${decimal}`,
  options: { decimal },
}));

export interface NumberReader {
  /** Throws, with the place, unless the cell is one number beyond doubt. */
  read(cell: Cell | undefined, place: () => string): number;
  /** NaN where `read` would throw. */
  attempt(text: string): number;
}

export interface NumberContext extends TextOptions {
  notes: string[];
}

/**
 * Reads every number of a table with one decimal mark. A spelling such as 1,200 fits both marks, so
 * it follows the table's other numbers. If they are no help, a comma is refused, and so is a point in a
 * number below `doubtPointsBelow`.
 */
export function numberReader(
  cells: Iterable<Cell | undefined>,
  { decimal, notes }: NumberContext,
  doubtPointsBelow: number,
): NumberReader {
  const witness = decimal ? undefined : firstWitness(cells);
  const mark = decimal ?? witness?.mark;
  let groupingNoted = decimal !== undefined;

  const valueOf = (text: string): number => {
    if (WHOLE.test(text) || (mark === 'point' && WITH_POINT.test(text))) return Number(text);
    const { point, comma } = readings(text);
    if (mark) return mark === 'point' ? point : comma;
    if (Number.isNaN(point)) return comma;
    const settled =
      Number.isNaN(comma) || point === comma || (text.includes('.') && Math.abs(point) >= doubtPointsBelow);
    return settled ? point : NaN;
  };

  const faultOf = (text: string): string => {
    const { point, comma } = readings(text);
    if (Number.isNaN(point) && Number.isNaN(comma)) return notANumber(text);
    if (!mark) return `${quote(text)} could be ${point} or ${comma}; give --decimal point or --decimal comma`;
    if (!Number.isNaN(valueOf(text))) return `${quote(text)} is too large`;
    const reason = witness ? `${quote(witness.text)} has a decimal ${mark}` : `--decimal is ${mark}`;
    return `${quote(text)} has the other decimal mark: ${reason}; use one mark throughout`;
  };

  return {
    attempt: valueOf,
    read(cell = '', place) {
      if (typeof cell === 'number') return cell;
      if (typeof cell === 'object') return refuse(`${place()}: ${cell.fault}`);
      const value = valueOf(cell);
      if (!Number.isFinite(value))
        refuse(`${place()}: ${faultOf(cell)}`, ...(mark || !looksNumeric(cell) ? [] : MARK_REMEDIES));
      if (!groupingNoted && mark && cell.includes(mark === 'point' ? ',' : '.')) {
        groupingNoted = true;
        notes.push(
          `${place()}: ${quote(cell)} was read as ${value}, since other numbers have a decimal ${mark}`,
        );
      }
      return value;
    },
  };
}

function firstWitness(cells: Iterable<Cell | undefined>): { mark: Mark; text: string } | undefined {
  for (const cell of cells) {
    if (typeof cell !== 'string' || !(cell.includes('.') || cell.includes(','))) continue;
    const { point, comma } = readings(cell);
    if (Number.isNaN(point) !== Number.isNaN(comma))
      return { mark: Number.isNaN(comma) ? 'point' : 'comma', text: cell };
  }
  return undefined;
}

function notANumber(cell: Cell): string {
  const text = textOf(cell);
  if (text === '') return 'is blank; expected a number (write 0 if that is meant)';
  const hint = /^\([\d.,]+\)$|^[\d.,]+-$/.test(text) ? '; write a negative with a leading minus' : '';
  return `${quote(text)} is not a number${hint}`;
}

/** Where 1.200 may well mean 1200: always with semicolons, never with commas, and otherwise for small numbers. */
export function pointDoubt(separator: string | undefined): number {
  if (separator === ';') return Infinity;
  return separator === ',' ? 0 : 100;
}

/** For a cell such as `100 MW`. */
export function withoutMegawatts(cell: Cell): Cell {
  return typeof cell === 'string' && (cell.endsWith('W') || cell.endsWith('w'))
    ? cell.replace(/(\d)\s?MW$/i, '$1')
    : cell;
}

export function numbersIn({ cells }: Row): number {
  let count = 0;
  for (const cell of cells) count += Number(looksNumeric(cell) || looksNumeric(withoutMegawatts(cell)));
  return count;
}
