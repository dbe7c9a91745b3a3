import { z } from 'zod';
import { figure } from '../../case/figures.js';

export const keys = {
  unit: {
    zones: z
      .array(z.tuple([figure, figure]))
      .describe('Prohibited outputs as [from, to] in MW; the edges are allowed')
      .optional(),
  },
};
