import { z } from 'zod';
import { figure } from '../../case/figures.js';

const lossSchema = z.strictObject({
  baseMVA: figure.positive().describe('If given, the coefficients are per unit on this base, MVA').optional(),
  B: z.array(z.array(figure)).describe('Quadratic loss coefficients, one row and column a unit, 1/MW'),
  B0: z.array(figure).describe('Linear loss coefficients, one a unit').optional(),
  B00: figure.describe('Constant loss, MW').optional(),
});

export type Loss = z.infer<typeof lossSchema>;

export const keys = { case: { loss: lossSchema.describe('Transmission loss PᵀBP + B0ᵀP + B00').optional() } };

export interface BalanceDetails {
  /** MW. */
  loss?: number;
}
