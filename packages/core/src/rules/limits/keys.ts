import { z } from 'zod';
import { figure } from '../../case/figures.js';

// pmin and pmax are in the unit's own schema, being also the ends of its cost curve.
export const keys = {
  unit: {
    minByPeriod: z.array(figure).describe('MW, one a period; narrows pmin').optional(),
    maxByPeriod: z.array(figure).describe('MW, one a period; narrows pmax').optional(),
  },
};
