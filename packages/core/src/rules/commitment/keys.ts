import { z } from 'zod';
import { amount, figure } from '../../case/figures.js';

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

export interface CommitmentDetails {
  /** On or off, one a unit. */
  running?: boolean[];
  /** $ for the starts and stops with which the period begins. */
  startCost?: number;
}

export interface CommitmentLegend {
  /** Each unit's `initialHours`, or 0 if it has none, so that a later day can count on from this one. */
  initialHours?: number[];
}
