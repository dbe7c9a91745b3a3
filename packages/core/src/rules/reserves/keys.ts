import { z } from 'zod';
import { amount, label, perPeriod } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';
import { NAMED_LIMITS } from '../../limits.js';

const reserveSchema = z.strictObject({
  name: required(label, { about: 'Text', column: { title: 'Name', also: ['ID'] } }),
  mw: required(perPeriod(amount), {
    about: 'The requirement',
    unit: 'MW',
    column: { title: 'Requirement', byPeriod: 'Reserve' },
  }),
  direction: optional(z.enum(['up', 'down']), {
    about: '`up` or `down`',
    absent: '`up`',
    column: { title: 'Direction' },
  }),
  minutes: optional(amount.positive(), {
    about: 'The time in which it must be delivered',
    unit: 'minutes',
    absent: 'ramps do not limit it',
    column: { title: 'Within' },
  }),
  units: optional(z.array(z.string()), {
    about: 'The names of those that may give it',
    absent: 'all',
    wire: { ifEmpty: 'noUnits' },
    sheet: {
      name: 'Reserve units',
      about: 'A row for each unit that may give a reserve. Any unit may give one that has no rows here.',
      entry: 'Unit',
    },
  }),
  sharesRamp: optional(z.boolean(), {
    about:
      'Output plus reserve must also keep the ramp from the period before, and the start and stop limits',
    absent: '`false`',
    column: { title: 'Shares ramp' },
  }),
});

export type Reserve = z.infer<typeof reserveSchema>;

export const keys = {
  case: {
    reserves: optional(z.array(reserveSchema), {
      about: 'Room that running units must keep; each is met on its own',
      limit: NAMED_LIMITS,
      sheet: {
        name: 'Reserves',
        about:
          'A row for each requirement. Its direction is up (if blank) or down. With minutes, a unit gives no more than it can ramp in that time.',
        thing: 'Reserve',
      },
    }),
  },
  unit: {
    reserveMax: optional(amount, {
      about: 'The most that it gives to any one reserve',
      unit: 'MW',
      absent: 'unlimited',
      column: { title: 'Most reserve', also: ['Max reserve'] },
    }),
  },
};
