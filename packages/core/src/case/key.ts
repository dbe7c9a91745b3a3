// A key is declared once, with `required` or `optional`. Its wire form, its place in a workbook, its size check,
// its slicing by period and its line of the manual all follow from its schema and these facts.
import { z } from 'zod';
import type { ListLimit } from '../limits.js';

export interface KeyFacts {
  /** Its line in the manual and the JSON Schema. Without one, the line of the key that holds it must cover it. */
  about?: string;
  unit?: string;
  /** What holds without it. */
  absent?: string;
  /** For a list with one entry a period. `perPeriod` figures need not say so. */
  byPeriod?: true;
  /** For a list with one entry a unit. */
  byUnit?: true;
  limit?: ListLimit;
  /** A lower limit on the units of a case that has this key. */
  unitLimit?: ListLimit;
  /** False if it is not sent. */
  wire?: WireFacts | false;
  /** Its column on the sheet of the thing that has it. A figure of the case itself has a row of settings instead. */
  column?: ColumnFacts;
  /** Its own sheet, with a row for each thing that it holds. */
  sheet?: SheetFacts;
}

/** Fields are named as in the generated TypeScript. */
export interface WireFacts {
  /** Its field, if that is not named as the key is. */
  name?: string;
  /** For a list that means one thing when empty and another when absent: the field that says it is empty. */
  ifEmpty?: string;
  /** What an entry that is null is sent as. */
  ifNull?: number;
}

export interface ColumnFacts {
  title: string;
  /** Other titles that are read. The key's own name is always one. */
  also?: readonly string[];
  /** The title on the sheet of periods, for a `perPeriod` figure. */
  byPeriod?: string;
  /** Whether it may be typed as a percentage. */
  isShare?: true;
  /** Beside a setting, in place of its line in the manual. */
  about?: string;
  /** Columns are in the order of the keys, unless one names the path of the column before it, or `all`. */
  after?: string;
  /** What a figure in this column stands for. Such a column is read, but never written. */
  shorthand?(figure: number): unknown;
}

export interface SheetFacts {
  name: string;
  also?: readonly string[];
  /** For the guide. */
  about: string;
  /** What other sheets call one of its things. */
  thing?: string;
  /** The title of the column of names, for things that are `byName`. */
  namedBy?: string;
  /** The title of the only column, for things that are bare figures or names. */
  entry?: string;
  /** Sheets are in the order of the rules, unless one is to come after `all`. */
  after?: 'all';
  /** The name of a thing that has none. */
  defaultName?(index: number): string;
  /** Whether people are apt to add up its columns in a last row. */
  mayEndInTotal?: boolean;
  /** Whether a column "In service" may leave rows out. Nothing may refer to them by place. */
  mayBeOutOfService?: boolean;
  /** The option under which it is also read from a workbook that is not a case file. */
  option?: 'network' | 'commit';
}

export const FACTS = new WeakMap<z.core.$ZodType, KeyFacts>();

export function required<Schema extends z.ZodType>(schema: Schema, facts: KeyFacts): Schema {
  return declared(schema.clone(), facts);
}

export function optional<Schema extends z.ZodType>(schema: Schema, facts: KeyFacts): z.ZodOptional<Schema> {
  return declared(schema.optional(), facts, facts.absent);
}

function declared<Schema extends z.ZodType>(schema: Schema, facts: KeyFacts, absent?: string): Schema {
  const { about, unit } = facts;
  FACTS.set(schema, facts);
  if (about) {
    const description = about + (unit ? ` (${unit})` : '') + (absent ? `. If absent: ${absent}` : '');
    z.globalRegistry.add(schema, { description });
  }
  return schema;
}
