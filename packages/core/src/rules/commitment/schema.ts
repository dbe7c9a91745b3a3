import type { Case } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';

export const usedBy = ({ units }: Case): boolean => units.some((unit) => unit.commitment);

/** Six periods of ten minutes fall short of an hour by rounding alone. */
export const ROUNDING_HOURS = 1e-9;

export function issues({ units }: Case): FieldIssue[] {
  return units.flatMap(({ p0, commitment }, index) => {
    const found: FieldIssue[] = [];
    const report = (field: string, message: string): number =>
      found.push({ path: `units[${index}].${field}`, message });
    const { initialHours, startCosts = [], stopLimit = Infinity, stopLimitWithReserve } = commitment ?? {};
    if (initialHours === 0)
      report(
        'commitment.initialHours',
        'must be positive (on) or negative (off), received 0; leave it out for a free first period',
      );
    if (initialHours !== undefined && initialHours < 0 && p0)
      report(
        'p0',
        `must be 0 or absent for a unit that is off (initialHours ${initialHours}), received ${p0}`,
      );
    if (stopLimitWithReserve !== undefined && stopLimitWithReserve < stopLimit)
      report(
        'commitment.stopLimitWithReserve',
        `needs a stopLimit that is no higher, received ${stopLimitWithReserve}`,
      );
    startCosts.forEach(({ afterHours }, place) => {
      const before = startCosts[place - 1]?.afterHours ?? 0;
      if (afterHours < before)
        report(
          `commitment.startCosts[${place}].afterHours`,
          `must be at least the entry before it (${before}), received ${afterHours}`,
        );
    });
    return found;
  });
}
