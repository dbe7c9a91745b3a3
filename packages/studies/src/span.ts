import { fieldError, type Case } from '@valvepoint/core';

/** MW. */
export interface Span {
  from: number;
  to: number;
  step: number;
}

const DEFAULT_STEPS = 20;
// Only its reader's note tells a figure that stands in for an infinite limit from a real one.
const UNLIMITED = { from: 'a PMIN of -Inf', to: 'a PMAX of Inf' };

/** A sweep's demands: by default, twenty steps over all that the units can give. */
export function spanOf({ units, notes = [] }: Pick<Case, 'units' | 'notes'>, given: Partial<Span>): Span {
  for (const end of ['from', 'to'] as const)
    if (given[end] === undefined && notes.some((note) => note.includes(`${UNLIMITED[end]} is read as`)))
      throw fieldError([{ path: end, message: `must be given, since a unit has ${UNLIMITED[end]}` }]);
  const total = (limit: 'pmin' | 'pmax'): number =>
    Number(units.reduce((sum, unit) => sum + unit[limit], 0).toFixed(9));
  const { from = total('pmin'), to = total('pmax') } = given;
  return { from, to, step: given.step ?? (to > from ? (to - from) / DEFAULT_STEPS : 1) };
}
