import { z } from 'zod';
import { amount, label, perPeriod } from '../../case/figures.js';

const reserveSchema = z.strictObject({
  name: label,
  mw: perPeriod(amount).describe('The requirement, MW: one number, or one a period'),
  direction: z.enum(['up', 'down']).describe('up if absent').optional(),
  minutes: amount.positive().describe('A unit gives no more than its ramp over this time').optional(),
  units: z.array(z.string()).describe('Names of the units that may give it; all if absent').optional(),
  sharesRamp: z
    .boolean()
    .describe('Output plus reserve must keep the ramp from the period before, and the start and stop limits')
    .optional(),
});

export type Reserve = z.infer<typeof reserveSchema>;

export const keys = {
  case: {
    reserves: z
      .array(reserveSchema)
      .describe('Room that running units must keep; each is met on its own')
      .optional(),
  },
  unit: { reserveMax: amount.describe('The most that it gives to any one reserve, MW').optional() },
};
