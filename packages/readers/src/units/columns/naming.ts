// The option `columns`: reading it, and writing it for a remedy.
import { didYouMean, quote } from '@valvepoint/core';
import type { Remedy } from '../../findings.js';
import { measureOf, parseHeading, shareOf } from '../../grid/measures.js';
import { listed, refuse } from '../../input/faults.js';
import { columnEntries } from '../../options.js';
import type { TableOptions } from '../../table-options.js';
import { FIELDS, keyOf, matchOf } from './fields.js';
import type { Column } from './titles.js';

type Meaning = Omit<Column, 'index' | 'title'>;

export interface Naming {
  /** Every column in order, or none. */
  byPlace: Column[];
  /** A heading or a place, and what it means. */
  byHeading: [string, Meaning][];
}

export function namingOf({ columns }: TableOptions): Naming {
  const naming: Naming = { byPlace: [], byHeading: [] };
  for (const entry of columnEntries(columns)) {
    const equals = entry.lastIndexOf('=');
    const meaning = meaningOf(entry.slice(equals + 1).trim());
    if (equals >= 0) naming.byHeading.push([entry.slice(0, equals).trim(), meaning]);
    else naming.byPlace.push({ ...meaning, index: naming.byPlace.length, title: meaning.field ? entry : '' });
  }
  return naming;
}

/** Any heading that is known, or the name of a field, perhaps times a factor: `pmin_share`, `quadratic*1e-3`. */
function meaningOf(text: string): Meaning {
  if (/^(-|_|skip|ignore|)$/i.test(text)) return { words: '-', asides: [], told: true };
  const [, name = text, factor] = /^(.{1,160})\*([+-]?[\d.]{1,20}(?:e[+-]?\d{1,2})?)$/i.exec(text) ?? [];
  const heading = parseHeading(name);
  const field =
    FIELDS.find((each) => each.toLowerCase() === keyOf(heading.words)) ?? matchOf(heading.words).field;
  if (!field || Number.isNaN(Number(factor ?? 1)))
    refuse(
      `--columns: ${quote(text)} is not known${didYouMean(name, FIELDS) || '; the usual names are name, pmin, pmax, constant, linear, quadratic, marginal, e and f'} (write - to pass over a column)`,
    );
  return { ...heading, field, told: true, factor: factor === undefined ? undefined : Number(factor) };
}

/** Applies what the user said of single columns, and gives each the key by which it can be spoken of. */
export function renamed(columns: Column[], { byPlace, byHeading }: Naming): Column[] {
  const named = columns.map((column): Column => {
    const isPlain = byPlace.length === 0 && /^[\p{L}_][^\p{C},;=]{0,79}$/u.test(column.title);
    const isUnique = isPlain && columns.every((other) => other === column || other.title !== column.title);
    return { ...column, key: isUnique ? column.title : String(column.index + 1) };
  });
  for (const [key, meaning] of byHeading) {
    for (const { index, title, key: own } of columnsCalled(key, named)) {
      const { asides, exponent } = columns[index];
      // The file's own unit of measure holds unless the user gives another.
      const keepsUnit = meaning.asides.length === 0 && (meaning.factor ?? meaning.exponent) === undefined;
      const measures = asides.filter((aside) => measureOf(aside) ?? shareOf(aside) ?? /\d/.test(aside));
      named[index] = { ...meaning, ...(keepsUnit && { asides: measures, exponent }), index, title, key: own };
    }
  }
  return named;
}

function columnsCalled(key: string, columns: Column[]): Column[] {
  const tests: ((column: Column) => boolean)[] = [
    ({ index }) => key === String(index + 1),
    ({ title }) => title === key,
    ({ title }) => title.toLowerCase() === key.toLowerCase(),
    ({ title }) => keyOf(parseHeading(title).words) === keyOf(key.toLowerCase()),
  ];
  const found = tests.map((test) => columns.filter(test)).find((matching) => matching.length > 0);
  if (found && key !== '') return found;
  const titles = columns.map(({ title }) => title).filter(Boolean);
  return refuse(
    `--columns: there is no column ${quote(key)}${didYouMean(key, titles) || ` among ${listed(titles.map(quote), 40)}`}`,
  );
}

/** A remedy that gives some columns a meaning. */
export function remap(meaning: string, ...changes: (readonly [Column, string])[]): Remedy {
  return {
    meaning,
    options: { columns: changes.map(([{ key, index }, name]) => `${key ?? index + 1}=${name}`) },
  };
}

export function passOver(meaning: string, ...columns: Column[]): Remedy {
  return remap(meaning, ...columns.map((column) => [column, '-'] as const));
}
