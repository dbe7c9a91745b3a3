import { z } from 'zod';
import { figure } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';

const zoneSchema = z.tuple([
  required(figure, { unit: 'MW', wire: { name: 'low' }, column: { title: 'From' } }),
  required(figure, { unit: 'MW', wire: { name: 'high' }, column: { title: 'To' } }),
]);

export const keys = {
  unit: {
    zones: optional(z.array(zoneSchema), {
      about: 'Prohibited ranges as `[from, to]`. A unit may run on an edge',
      unit: 'MW',
      absent: 'none',
      sheet: {
        name: 'Zones',
        also: ['Prohibited zones'],
        about: 'A row for each range in which a unit may not run. Its edges are allowed.',
      },
    }),
  },
};
