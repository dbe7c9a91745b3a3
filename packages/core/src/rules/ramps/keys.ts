import { z } from 'zod';
import { figure } from '../../case/figures.js';

const ramp = z.number().min(0);

export const keys = {
  unit: {
    p0: figure.describe('Output before the first period, MW').optional(),
    rampUp: ramp.describe('Largest rise in an hour, MW; unlimited if absent').optional(),
    rampDown: ramp.describe('Largest fall in an hour, MW; unlimited if absent').optional(),
  },
};
