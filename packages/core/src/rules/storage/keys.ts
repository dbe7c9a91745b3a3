import { z } from 'zod';
import { amount, figure } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';

const efficiency = z.number().positive().max(1);

const storageSchema = z.strictObject({
  energyMax: required(amount, {
    about: 'Its capacity',
    unit: 'MWh',
    column: { title: 'Most energy', also: ['Capacity', 'Max energy'] },
  }),
  energyMin: optional(amount, {
    about: 'The least that it may hold',
    unit: 'MWh',
    absent: '0',
    column: { title: 'Least energy', also: ['Min energy'] },
  }),
  energy0: required(amount, {
    about: 'What it holds before the first period',
    unit: 'MWh',
    column: { title: 'Initial energy' },
  }),
  energyEnd: optional(amount, {
    about: 'The least after the last period',
    unit: 'MWh',
    absent: '`energy0`',
    column: { title: 'Least at the end', also: ['Final energy'] },
  }),
  chargeEfficiency: optional(efficiency, {
    about: 'The share of what it draws that is stored: above 0, and at most 1',
    absent: '1',
    column: { title: 'Charge efficiency', isShare: true },
  }),
  dischargeEfficiency: optional(efficiency, {
    about: 'The share of what leaves the store that is delivered: above 0, and at most 1',
    absent: '1',
    column: { title: 'Discharge efficiency', isShare: true },
  }),
});

export type Storage = z.infer<typeof storageSchema>;

export const keys = {
  unit: {
    storage: optional(storageSchema, {
      about: 'Makes the output net: negative when the unit charges',
      sheet: {
        name: 'Storage',
        about:
          'A row for each unit that stores energy. Its Pmin is negative if it can charge. It must end with its initial energy, unless another is given.',
        option: 'commit',
      },
    }),
  },
  period: {
    /** MWh stored at the period's end, one a unit; null for a unit that stores none. */
    energy: optional(z.array(figure.nullable()), { wire: { ifNull: NaN } }),
  },
};
