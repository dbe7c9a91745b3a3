import type { Headings } from './heading-patterns.js';
import { HEADINGS } from './headings.js';
import { inEnglish } from './vocabulary.js';

export type Field = keyof typeof HEADINGS;

export const FIELDS = Object.keys(HEADINGS) as Field[];

/** Terms of the cost whose power of P is known, in rising order. */
export const TERMS = ['constant', 'linear', 'quadratic'] as const;
export const LATIN = ['a', 'b', 'c'] as const;
export const GREEK = ['alpha', 'beta', 'gamma'] as const;
export const HEAT_RATES = ['heatRate', 'incrementalHeat', 'stepHeat'] as const;
export const STEP_AMOUNTS = ['stepEnd', 'stepSize', 'stepAmount'] as const;
export const STEP_COSTS = ['stepPrice', 'stepHeat', 'stepCost', 'pointCost'] as const;
export const UPPER_LIMITS = ['pmax', 'capacity', 'segmentTo', ...STEP_AMOUNTS] as const;
/** Each of these makes the cost depend on the output. */
export const COSTS = [
  ...LATIN,
  ...GREEK,
  ...HEAT_RATES,
  ...STEP_COSTS,
  ...(['linear', 'quadratic', 'curve', 'marginal', 'cost', 'fuelCost', 'efficiency', 'vom'] as const),
] as const;

export function traitsOf(field: Field | undefined): Headings {
  return field ? HEADINGS[field] : {};
}

export interface Match {
  field?: Field;
  /** Whether it gives way to a column that names the field plainly. */
  loose?: boolean;
}

const MATCHERS = (['firm', 'loose'] as const).flatMap((strength) =>
  FIELDS.flatMap((field) => {
    const pattern = traitsOf(field)[strength];
    return pattern ? { field, loose: strength === 'loose', pattern: new RegExp(`^(?:${pattern})$`) } : [];
  }),
);

export function keyOf(words: string): string {
  // A raised sign makes another symbol of a letter.
  return words
    .replace(/\^\{?[+-]/, 'sign')
    .replace(/[^\p{L}\d#]/gu, '')
    .replace(/^#(?=.)/, '');
}

export function matchOf(words: string): Match {
  const find = (key: string): Match | undefined => MATCHERS.find(({ pattern }) => pattern.test(key));
  if (!/[\p{L}#]/u.test(words)) return {};
  const english = find(keyOf(words));
  if (english) return { field: english.field, loose: english.loose };
  const [forwards, backwards] = inEnglish(words);
  return { field: (find(forwards) ?? find(backwards))?.field, loose: true };
}

/** Whether every dispatch reads figures from it. */
export function holdsNumbers(field: Field | undefined): boolean {
  const { holds, rule } = traitsOf(field);
  return field !== undefined && holds !== 'text' && !rule;
}

export function isAmong(field: Field | undefined, fields: readonly Field[]): boolean {
  return field !== undefined && fields.includes(field);
}
