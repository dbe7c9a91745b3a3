import { refuse } from '../errors.js';
import { describeValue } from '../validate.js';

/** One period's list, or a list of them with one a period. */
export type ByPeriod<Entry> = readonly Entry[] | readonly (readonly Entry[])[];

interface Shape {
  path: string;
  /** What each list holds, as in "one output a unit". */
  entry: string;
  each: string;
  type: 'a finite number' | 'true or false';
}

export const OUTPUTS: Shape = { path: 'dispatch', entry: 'output', each: 'unit', type: 'a finite number' };
export const STATES: Shape = { path: 'running', entry: 'state', each: 'unit', type: 'true or false' };
export const FLOWS: Shape = { path: 'flows', entry: 'flow', each: 'line', type: 'a finite number' };

/** One list a period, or an error with the place of the first fault. */
export function checkShape<Entry>(
  given: ByPeriod<Entry>,
  { path, entry, each, type }: Shape,
  periodCount: number,
  count: number,
): (readonly Entry[])[] {
  const nested = Array.isArray(given[0]);
  const lists = (nested ? given : [given]) as (readonly Entry[])[];
  if (lists.length !== periodCount)
    refuse(path, `the case has ${periodCount} period(s), received ${entry}s for ${lists.length}`);
  const isValid =
    type === 'true or false' ? (value: unknown): boolean => typeof value === 'boolean' : Number.isFinite;
  lists.forEach((list, period) => {
    const place = nested ? `${path}[${period}]` : path;
    if (list?.length !== count)
      refuse(place, `needs one ${entry} a ${each} (${count}), received ${list?.length}`);
    const faulty = list.findIndex((value) => !isValid(value));
    if (faulty >= 0)
      refuse(`${place}[${faulty}]`, `expected ${type}, received ${describeValue(list[faulty])}`);
  });
  return lists;
}
