import { z } from 'zod';
import { UNIT_LIMIT } from '../limits.js';
import { ruleKeys } from '../rules/keys.js';
import { describeValue } from '../validate.js';
import { figure } from './figures.js';
import { optional, required } from './key.js';

const PMIN = { unit: 'MW', column: { title: 'Pmin', also: ['Min', 'Minimum', 'Lower limit'] } };
const PMAX = { unit: 'MW', column: { title: 'Pmax', also: ['Max', 'Maximum', 'Upper limit', 'Capacity'] } };
const absent = 'error, unless there are `segments`';

const coefficients = {
  a: required(figure, {
    about: 'Constant cost, of any sign',
    unit: '$/h',
    absent,
    column: { title: 'Constant cost a', also: ['Constant cost', 'No-load cost'] },
  }),
  b: required(figure, {
    about: 'Linear cost, of any sign',
    unit: '$/MWh',
    absent,
    column: { title: 'Linear cost b', also: ['Linear cost', 'Marginal cost'] },
  }),
  c: required(figure, {
    about: 'Quadratic cost, of any sign',
    unit: '$/MW²h',
    absent,
    column: { title: 'Quadratic cost c', also: ['Quadratic cost'] },
  }),
  e: optional(figure, {
    about: 'Height of the valve-point ripple',
    unit: '$/h',
    absent: 'no ripple',
    column: { title: 'Ripple height e', also: ['Ripple height'] },
  }),
  f: optional(figure, {
    about: 'Frequency of the valve-point ripple',
    unit: 'rad/MW',
    absent: 'no ripple',
    column: { title: 'Ripple frequency f', also: ['Ripple frequency'] },
  }),
};

const segmentSchema = z.strictObject({
  fuel: optional(z.string(), { about: 'The name of the fuel', column: { title: 'Fuel' } }),
  pmin: required(figure, { about: 'Where this curve and its ripple start', ...PMIN }),
  pmax: required(figure, { about: 'Where this curve ends', ...PMAX }),
  ...coefficients,
});

const unitSchema = z.strictObject({
  name: optional(z.string(), { about: 'Text', absent: 'G1, G2, …', column: { title: 'Name', also: ['ID'] } }),
  pmin: required(figure, { about: 'The lowest output. It may be negative', ...PMIN }),
  pmax: required(figure, { about: 'The highest output. It may be negative, or equal `pmin`', ...PMAX }),
  ...z.object(coefficients).partial().shape,
  segments: optional(z.array(segmentSchema).min(1), {
    about: 'Curves in place of `a` to `f`, each with its own. The cheaper applies where they overlap',
    absent: 'one curve',
    sheet: {
      name: 'Segments',
      about:
        'A row for each fuel or range of a unit that has several cost curves. Leave its a to f blank in Units.',
    },
  }),
  ...ruleKeys('unit'),
});

const demandSchema = z.union([figure, z.array(figure).min(1)], {
  error: ({ input }) =>
    `expected a number of MW or a list with one an hour, received ${describeValue(input)}`,
});

/** The shape of a case. `parseCase` adds the limits and the checks between fields. */
export const caseSchema = z.strictObject({
  $schema: optional(z.string(), {
    about: 'For editors; not read',
    wire: false,
    column: { title: 'Editor schema', about: 'Only for editors of JSON and YAML.', after: 'version' },
  }),
  version: optional(z.literal(1), {
    about: 'The version of the format: 1',
    column: { title: 'Format version', about: 'Leave it as it is.', after: 'all' },
  }),
  name: optional(z.string(), {
    about: 'Free text',
    column: { title: 'Name', also: ['ID'], about: 'Heads the results.' },
  }),
  source: optional(z.string(), { about: 'Where the figures come from', column: { title: 'Source' } }),
  notes: optional(z.array(z.string()), {
    about: 'What was assumed or left out in making the case; copied into its results',
    sheet: {
      name: 'Notes',
      about: 'A row for each remark that the results are to carry.',
      entry: 'Note',
      after: 'all',
    },
  }),
  periodMinutes: optional(figure.positive(), {
    about: 'The length of a period. Costs, emissions and ramps stay rates per hour, and times stay in hours',
    unit: 'minutes',
    absent: '60',
    column: { title: 'Period length', about: '60 if blank. Costs and ramps stay per hour.', after: 'demand' },
  }),
  demand: required(demandSchema, {
    about: 'The load, or a list with the load of each period',
    unit: 'MW',
    absent: 'error, unless `--demand` or the buses give it',
    column: {
      title: 'Demand',
      also: ['Load'],
      byPeriod: 'Demand',
      about:
        "Leave it blank to take the sum of the buses' loads. If it is given, their loads are scaled to it.",
    },
  }),
  units: required(z.array(unitSchema).min(1), {
    about: 'The fleet',
    limit: UNIT_LIMIT,
    sheet: {
      name: 'Units',
      also: ['Generator'],
      about:
        'A row for each unit. It costs a + b·P + c·P² + |e·sin(f·(Pmin − P))| an hour. A blank ramp is unlimited.',
      thing: 'Unit',
      defaultName: (index) => `G${index + 1}`,
      mayEndInTotal: true,
    },
  }),
  ...ruleKeys('case'),
});

export type Segment = z.infer<typeof segmentSchema>;
export type Unit = z.infer<typeof unitSchema>;
export type Case = z.infer<typeof caseSchema>;
