// These read input that is not yet checked, so that an oversize case is refused without being walked.
import { checkLimit, LIMITS, NAMED_LIMITS, type ListLimit } from '../limits.js';
import { lengthOf } from './figures.js';
import { allKeys, type Key } from './key-tree.js';

type Fields = Record<string, unknown>;

const KEYS = allKeys().map((key) => ({ ...key, steps: key.path.split('.') }));
const LIMITED = KEYS.filter(({ limit, unitLimit, byUnit }) => (limit ?? unitLimit) && !byUnit);
const NAMED = LIMITED.filter(({ limit }) => limit === NAMED_LIMITS);
const OTHERS = LIMITED.filter(({ limit }) => limit !== NAMED_LIMITS);

/** Every value that a key has in a case: one for each unit that gives it, if it is a unit's key. */
function valuesOf(holder: unknown, steps: readonly string[], depth = 0, found: object[] = []): object[] {
  const value = (holder as Fields | null | undefined)?.[steps[depth]];
  if (!value) return found;
  if (depth === steps.length - 1) found.push(value);
  else if (!Array.isArray(value)) valuesOf(value, steps, depth + 1, found);
  else for (const each of value) if (!Array.isArray(each)) valuesOf(each, steps, depth + 1, found);
  return found;
}

function entryCount(fields: object, { steps, holds }: (typeof KEYS)[number]): number {
  const count = (value: object): number => (holds === 'byName' ? namesIn(value).length : lengthOf(value));
  return valuesOf(fields, steps).reduce((sum, value) => sum + count(value), 0);
}

const namesIn = (value: unknown): string[] => (typeof value === 'object' ? Object.keys(value as object) : []);

function check(count: number, limit: ListLimit | undefined, path?: string): void {
  if (limit) checkLimit(count, limit.most, limit.what, path);
}

export function checkSize(input: unknown): void {
  const fields = (input ?? {}) as Fields;
  const periods = lengthOf(fields.demand) || 1;
  checkLists(fields, periods);
  check(namedLimitCount(fields), NAMED_LIMITS);
  checkLimit(periods, LIMITS.periods, 'periods', 'demand');
  checkLimit(lengthOf(fields.units) * periods, LIMITS.unitPeriods, 'unit-periods', 'demand');
}

export function checkLists(fields: Fields, periods: number): void {
  for (const key of OTHERS) {
    if (key.unitLimit && valuesOf(fields, key.steps).length > 0)
      check(lengthOf(fields.units), key.unitLimit, key.path);
    if (key.limit) check(entryCount(fields, key), key.limit, key.path);
  }
  for (const key of OTHERS.toReversed())
    if (key.limit?.timesPeriods) check(entryCount(fields, key) * periods, key.limit.timesPeriods, key.path);
}

/** A name counts once, however many units use it. */
function namedLimitCount(fields: Fields): number {
  const names = new Set<string>();
  let listed = 0;
  for (const key of NAMED)
    if (key.holds === 'list') listed += entryCount(fields, key);
    else for (const value of valuesOf(fields, key.steps)) for (const name of namesIn(value)) names.add(name);
  return listed + names.size;
}

/** How many things a case lists that each have figures in every period of its result. */
export function thingCounts(fields: object): { places: number; namedLimits: number } {
  const ofCase = ({ path }: Key): boolean => !path.startsWith('units.');
  const total = (keys: typeof KEYS): number =>
    keys.filter(ofCase).reduce((sum, key) => sum + entryCount(fields, key), 0);
  return { places: total(OTHERS), namedLimits: total(NAMED) };
}
