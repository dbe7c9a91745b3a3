import { z } from 'zod';
import { byName, figure, label, perPeriod } from '../../case/figures.js';

const constraintSchema = z.strictObject({
  name: label,
  weights: byName(figure).describe("What each unit's output is multiplied by, by the unit's name"),
  min: perPeriod(figure).describe('The least of the weighted sum: one number, or one a period').optional(),
  max: perPeriod(figure).describe('The most of the weighted sum: one number, or one a period').optional(),
});

export type LinearConstraint = z.infer<typeof constraintSchema>;

export const keys = {
  case: { constraints: z.array(constraintSchema).describe('Limits on weighted sums of outputs').optional() },
};
