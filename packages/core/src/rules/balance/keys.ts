import { z } from 'zod';
import { figure } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';
import { LIMITS } from '../../limits.js';

const lossSchema = z.strictObject({
  baseMVA: optional(figure.positive(), {
    about: 'Declares `B`, `B0` and `B00` to be per unit on this base',
    unit: 'MVA',
    absent: 'they are for MW',
    wire: { name: 'baseMva' },
    column: {
      title: 'Loss base',
      about: 'Give it only if B, B0 and B00 are all per unit.',
      after: 'loss.B00',
    },
  }),
  // B and B0 make up the sheet of losses, which has a layout of its own.
  B: required(z.array(z.array(figure)), {
    about: 'A row and a column for each unit. It need not be symmetric or definite',
    unit: '1/MW',
    byUnit: true,
    limit: { most: LIMITS.unitsWithLoss, what: 'rows of a loss matrix' },
    wire: { name: 'b' },
  }),
  B0: optional(z.array(figure), {
    about: 'A number for each unit',
    absent: 'zeros',
    byUnit: true,
    wire: { name: 'b0' },
  }),
  B00: optional(figure, {
    about: 'The constant loss',
    unit: 'MW',
    absent: '0',
    wire: { name: 'b00' },
    column: { title: 'Constant loss B00', about: 'Goes with the sheet Losses.' },
  }),
});

export type Loss = z.infer<typeof lossSchema>;

export const keys = {
  case: {
    loss: optional(lossSchema, {
      about: 'Transmission losses of PᵀBP + B0ᵀP + B00',
      unitLimit: { most: LIMITS.unitsWithLoss, what: 'units with a loss matrix' },
    }),
  },
  period: {
    /** MW. */
    loss: z.number().optional(),
  },
  solvedPeriod: {
    /** 1 / (1 − ∂loss/∂P), one a unit, for a case with losses; null where that is infinite. */
    penaltyFactors: optional(z.array(z.number().nullable()), { wire: { ifNull: Infinity } }),
  },
};
