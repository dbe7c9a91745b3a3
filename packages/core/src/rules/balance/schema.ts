import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';
import { megawatts } from '../../text.js';
import { lossOf } from './check.js';

export function issues({ units, loss }: Case): FieldIssue[] {
  if (!loss) return [];
  const { B, B0 } = loss;
  const unitCount = units.length;
  const lists: [string, unknown[] | undefined][] = [
    ['loss.B', B],
    ['loss.B0', B0],
  ];
  if (B.length === unitCount) B.forEach((row, index) => lists.push([`loss.B[${index}]`, row]));
  return lists
    .filter(([, list]) => list && list.length !== unitCount)
    .map(([path, list]) => ({
      path,
      message: `needs one entry a unit (${unitCount}), received ${list?.length}`,
    }));
}

const SUSPICIOUS_LOSS_SHARE = 0.3;

export function warning({ units, loss }: Case): string | undefined {
  if (!loss || loss.baseMVA !== undefined) return undefined;
  const midRange = units.map(({ pmin, pmax }) => (pmin + pmax) / 2);
  const output = midRange.reduce((sum, power) => sum + Math.abs(power), 0);
  const lost = lossOf(loss, midRange);
  if (output === 0 || Math.abs(lost) <= SUSPICIOUS_LOSS_SHARE * output) return undefined;
  return (
    `losses would be ${megawatts(lost)} on ${megawatts(output)} of output; if the coefficients are per unit, ` +
    'give the base (loss.baseMVA or --base-mva)'
  );
}
