import { demandsOf } from '../../case/access.js';
import { lengthIssues } from '../../case/figures.js';
import type { Case, Unit } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';

export function hasPeriodLimits({ minByPeriod, maxByPeriod }: Unit): boolean {
  return (minByPeriod ?? maxByPeriod) !== undefined;
}

export function issues(dispatchCase: Case): FieldIssue[] {
  if (!dispatchCase.units.some(hasPeriodLimits)) return [];
  const periodCount = demandsOf(dispatchCase).length;
  return dispatchCase.units.flatMap(({ minByPeriod, maxByPeriod }, index) => {
    const path = `units[${index}]`;
    const found = [
      ...lengthIssues(minByPeriod, periodCount, `${path}.minByPeriod`),
      ...lengthIssues(maxByPeriod, periodCount, `${path}.maxByPeriod`),
    ];
    if (found.length > 0 || !minByPeriod || !maxByPeriod) return found;
    const period = minByPeriod.findIndex((least, at) => least > maxByPeriod[at]);
    if (period < 0) return [];
    return [
      {
        path: `${path}.minByPeriod[${period}]`,
        message: `must be at most maxByPeriod (${maxByPeriod[period]}), received ${minByPeriod[period]}`,
      },
    ];
  });
}
