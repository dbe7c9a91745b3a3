import { z } from 'zod';
import { amount, figure } from '../../case/figures.js';
import type { Case, Unit } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';

const commitmentSchema = z.strictObject({
  minUp: amount.describe('The fewest hours of a run').optional(),
  minDown: amount.describe('The fewest hours of a rest').optional(),
  initialHours: figure
    .describe(
      'Hours on (positive) or off (negative) before the first period, which is free if this is absent',
    )
    .optional(),
  mustRun: z.boolean().optional(),
  startCosts: z
    .array(z.strictObject({ afterHours: amount, cost: figure }))
    .describe('$ for a start: the last entry whose afterHours is at most the hours off, else the first')
    .optional(),
  stopCost: figure.describe('$ for a stop').optional(),
  startLimit: figure.describe("The most MW in a run's first period").optional(),
  stopLimit: figure.describe("The most MW in a run's last period before a stop").optional(),
  stopLimitWithReserve: figure
    .describe('The most MW plus reserve with sharesRamp in that period; stopLimit if absent')
    .optional(),
});

export type Commitment = z.infer<typeof commitmentSchema>;

export const keys = { unit: { commitment: commitmentSchema.describe('Lets the unit be off').optional() } };

export const usedBy = ({ units }: Case): boolean => units.some((unit) => unit.commitment);

/** Six periods of ten minutes fall short of an hour by rounding alone. */
export const ROUNDING_HOURS = 1e-9;

/** Whether `p0` is the output of a running unit, which the ramps then hold. */
export function ranAtP0({ p0, commitment }: Unit): boolean {
  if (!commitment) return true;
  return commitment.initialHours === undefined ? p0 !== 0 : commitment.initialHours > 0;
}

/** What bare outputs say: a unit that may be off is off at 0 MW, unless it must run and can do so at 0. */
export function runningAt(
  { units }: Case,
  outputs: readonly (readonly number[])[],
  tolerance: number,
): boolean[][] {
  const runsAtZero = ({ commitment, pmin }: Unit): boolean =>
    !commitment || (commitment.mustRun === true && pmin <= 0);
  return outputs.map((powers) =>
    powers.map((power, index) => Math.abs(power) > tolerance || runsAtZero(units[index])),
  );
}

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
