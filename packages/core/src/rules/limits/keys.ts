import { z } from 'zod';
import { figure } from '../../case/figures.js';
import { optional } from '../../case/key.js';

const absent = 'the limit holds throughout';

// pmin and pmax are in the unit's own schema, being also the ends of its cost curve.
export const keys = {
  unit: {
    minByPeriod: optional(z.array(figure), {
      about: 'One a period. It narrows `pmin` as `maxByPeriod` does `pmax`. Neither moves a valve point',
      unit: 'MW',
      absent,
      byPeriod: true,
      column: { title: 'Minimum', also: ['Min', 'Pmin'] },
    }),
    maxByPeriod: optional(z.array(figure), {
      about: 'One a period. It narrows `pmax` for wind, sun, a derating or a fixed schedule',
      unit: 'MW',
      absent,
      byPeriod: true,
      column: { title: 'Maximum', also: ['Max', 'Pmax', 'Available'] },
    }),
  },
};
