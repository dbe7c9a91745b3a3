import { z } from 'zod';
import { amount, figure } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';

const startCostSchema = z.strictObject({
  afterHours: required(amount, { unit: 'h', column: { title: 'Off for' } }),
  cost: required(figure, { unit: '$', column: { title: 'Cost', also: ['Start cost'] } }),
});

const commitmentSchema = z.strictObject({
  minUp: optional(amount, {
    about: 'The shortest run. The end of the horizon cuts it short',
    unit: 'h',
    absent: 'one period',
    column: { title: 'Minimum up', also: ['Minimum up time', 'Min up time'] },
  }),
  minDown: optional(amount, {
    about: 'The shortest rest. The end of the horizon cuts it short',
    unit: 'h',
    absent: 'one period',
    column: { title: 'Minimum down', also: ['Minimum down time', 'Min down time'] },
  }),
  initialHours: optional(figure, {
    about: 'The time on (positive) or off (negative) before the first period',
    unit: 'h',
    absent:
      'the first period is free, and the unit counts as having long been in the state that it takes there',
    column: { title: 'Initial hours' },
  }),
  mustRun: optional(z.boolean(), {
    about: 'It may not be off',
    absent: '`false`',
    column: { title: 'Must run' },
  }),
  startCosts: optional(z.array(startCostSchema), {
    about:
      'A start has the `cost` of the last entry whose `afterHours` is at most the hours off, else of the first',
    unit: '$',
    absent: '0',
    column: {
      title: 'Start cost',
      also: ['Start-up cost'],
      after: 'all',
      shorthand: (cost) => [{ afterHours: 0, cost }],
    },
    sheet: {
      name: 'Start costs',
      about:
        "A row for each of a unit's start costs, hottest first. Each applies once the unit has been off for its hours.",
      option: 'commit',
    },
  }),
  stopCost: optional(figure, {
    about: 'The cost of a stop',
    unit: '$',
    absent: '0',
    column: { title: 'Stop cost', also: ['Shut-down cost'] },
  }),
  startLimit: optional(figure, {
    about: "The most in a run's first period",
    unit: 'MW',
    absent: '`pmax`',
    column: { title: 'Start limit' },
  }),
  stopLimit: optional(figure, {
    about: "The most in a run's last period before a stop",
    unit: 'MW',
    absent: '`pmax`',
    column: { title: 'Stop limit' },
  }),
  stopLimitWithReserve: optional(figure, {
    about: 'The most output plus reserve with `sharesRamp` before a stop. It may not be below `stopLimit`',
    unit: 'MW',
    absent: '`stopLimit`',
    column: { title: 'Stop limit with reserve' },
  }),
});

export type Commitment = z.infer<typeof commitmentSchema>;

export const keys = {
  unit: {
    commitment: optional(commitmentSchema, {
      about: 'Lets the unit be off',
      sheet: {
        name: 'Commitment',
        also: ['Unit commitment'],
        about:
          'A row for each unit that may be off. Initial hours are positive if it was on, and negative if it was off.',
        option: 'commit',
      },
    }),
  },
  legend: {
    /** Each unit's `initialHours`, or 0 if it has none, so that a later day can count on from this one. */
    initialHours: z.array(figure).optional(),
  },
  period: {
    /** On or off, one a unit. */
    running: z.array(z.boolean()).optional(),
    /** $ for the starts and stops with which the period begins. */
    startCost: figure.optional(),
  },
};
