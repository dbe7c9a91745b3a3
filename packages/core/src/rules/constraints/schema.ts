import { demandsOf, unitName } from '../../case/access.js';
import { inPeriod, lengthIssues, lengthOf, referenceCheck, repeatedNameIssues } from '../../case/figures.js';
import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';
import { quote } from '../../text.js';
import { formatPath } from '../../validate.js';
import type { LinearConstraint } from './keys.js';

export const usedBy = ({ constraints }: Case): boolean => lengthOf(constraints) > 0;
export const labelOf = ({ name }: LinearConstraint): string => `the constraint ${quote(name)}`;

/** The sum is in MW only if no weight rescales an output. */
export function measureOf({ weights }: LinearConstraint): string {
  return Object.values(weights).every((weight) => weight === 0 || Math.abs(weight) === 1) ? 'MW' : '';
}

/** What one MW is worth to the sum at most, and so the factor on its tolerance. */
export function largestWeight({ weights }: LinearConstraint): number {
  return Object.values(weights).reduce((largest, weight) => Math.max(largest, Math.abs(weight)), 0) || 1;
}

export function issues(dispatchCase: Case): FieldIssue[] {
  const { units, constraints = [] } = dispatchCase;
  const periodCount = demandsOf(dispatchCase).length;
  const unitIssues = referenceCheck('unit', units.map(unitName));
  return [
    ...repeatedNameIssues(constraints, 'constraints'),
    ...constraints.flatMap((constraint, index) => {
      const path = `constraints[${index}]`;
      const names = Object.keys(constraint.weights);
      return [
        ...(names.length === 0 ? [{ path: `${path}.weights`, message: 'names no unit' }] : []),
        ...names.flatMap((name) => unitIssues(name, formatPath(['constraints', index, 'weights', name]))),
        ...limitIssues(constraint, periodCount, path),
      ];
    }),
  ];
}

function limitIssues({ min, max }: LinearConstraint, periodCount: number, path: string): FieldIssue[] {
  if (min === undefined && max === undefined) return [{ path, message: 'needs "min", "max" or both' }];
  const lengths = [
    ...lengthIssues(min, periodCount, `${path}.min`),
    ...lengthIssues(max, periodCount, `${path}.max`),
  ];
  if (lengths.length > 0 || min === undefined || max === undefined) return lengths;
  for (let period = 0; period < periodCount; period++) {
    const [least, most] = [inPeriod(min, period), inPeriod(max, period)];
    const place = Array.isArray(min) ? `${path}.min[${period}]` : `${path}.min`;
    if (least > most) return [{ path: place, message: `must be at most max (${most}), received ${least}` }];
  }
  return [];
}
