import { z } from 'zod';
import { figure } from '../../case/figures.js';
import { optional } from '../../case/key.js';

const ramp = z.number().min(0);

export const keys = {
  unit: {
    p0: optional(figure, {
      about: 'Output in the period before the first',
      unit: 'MW',
      absent: 'the first period is free',
      column: { title: 'Previous output', also: ['Initial output'] },
    }),
    rampUp: optional(ramp, {
      about: 'The largest rise in an hour',
      unit: 'MW/h',
      absent: 'unlimited',
      column: { title: 'Ramp up' },
    }),
    rampDown: optional(ramp, {
      about: 'The largest fall in an hour',
      unit: 'MW/h',
      absent: 'unlimited',
      column: { title: 'Ramp down' },
    }),
  },
};
