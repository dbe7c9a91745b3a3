import { demandsOf, unitName } from '../../case/access.js';
import { lengthIssues, lengthOf, referenceCheck, repeatedNameIssues } from '../../case/figures.js';
import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';
import { quote } from '../../text.js';
import type { Reserve } from './keys.js';

export const usedBy = ({ reserves }: Case): boolean => lengthOf(reserves) > 0;
export const labelOf = ({ name }: Reserve): string => `the reserve ${quote(name)}`;

export function issues(dispatchCase: Case): FieldIssue[] {
  const { units, reserves = [] } = dispatchCase;
  const periodCount = demandsOf(dispatchCase).length;
  const unitIssues = referenceCheck('unit', units.map(unitName));
  return [
    ...repeatedNameIssues(reserves, 'reserves'),
    ...reserves.flatMap((reserve, index) => [
      ...lengthIssues(reserve.mw, periodCount, `reserves[${index}].mw`),
      ...(reserve.units ?? []).flatMap((name, place) =>
        unitIssues(name, `reserves[${index}].units[${place}]`),
      ),
    ]),
  ];
}
