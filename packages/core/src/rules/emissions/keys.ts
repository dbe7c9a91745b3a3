import { z } from 'zod';
import { byName, figure, label, perPeriod } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';
import { NAMED_LIMITS } from '../../limits.js';

const exponentialSchema = z.strictObject({
  scale: required(figure, { unit: 'per h', column: { title: 'Exponential scale' } }),
  rate: required(figure, { unit: 'per MW', column: { title: 'Exponential rate' } }),
});

const curveSchema = z.strictObject({
  a: optional(figure, {
    about: 'Constant mass',
    unit: 'per h',
    absent: '0',
    column: { title: 'Constant a', also: ['Constant'] },
  }),
  b: optional(figure, {
    about: 'Linear mass',
    unit: 'per MWh',
    absent: '0',
    column: { title: 'Linear b', also: ['Linear'] },
  }),
  c: optional(figure, {
    about: 'Quadratic mass',
    unit: 'per MW²h',
    absent: '0',
    column: { title: 'Quadratic c', also: ['Quadratic'] },
  }),
  exp: optional(exponentialSchema, {
    about: '`{ scale, rate }` adds scale·exp(rate·P), with P in MW',
    absent: '0',
  }),
});

const pollutantSchema = z.strictObject({
  unit: optional(z.string(), {
    about: 'A label for its mass, such as kg',
    column: { title: 'Unit of mass' },
  }),
  price: optional(figure, {
    about: 'It becomes part of the cost',
    unit: '$ per mass',
    column: { title: 'Price' },
  }),
  cap: optional(perPeriod(figure), {
    about: 'The most mass. A cap is kept to 1e-8 of its size',
    unit: 'per h',
    column: { title: 'Cap', byPeriod: 'Emission cap' },
  }),
  totalCap: optional(figure, {
    about: 'The most over all periods, kept likewise',
    column: { title: 'Total cap' },
  }),
});

export type EmissionCurve = z.infer<typeof curveSchema>;
export type Pollutant = z.infer<typeof pollutantSchema>;

export const keys = {
  case: {
    pollutants: optional(byName(pollutantSchema), {
      about: 'Prices and caps, by pollutant',
      limit: NAMED_LIMITS,
      sheet: {
        name: 'Pollutants',
        about:
          'A row for each pollutant with a price or a cap, both in the unit of mass that its curves have.',
        namedBy: 'Pollutant',
        thing: 'Pollutant',
      },
    }),
  },
  unit: {
    emissions: optional(byName(curveSchema), {
      about: 'Mass per hour, by pollutant',
      limit: NAMED_LIMITS,
      sheet: {
        name: 'Emissions',
        about:
          'A row for each unit and pollutant. It emits a + b·P + c·P² + scale·exp(rate·P) an hour. A blank term is 0.',
        namedBy: 'Pollutant',
      },
    }),
  },
  legend: {
    /** The label of each pollutant's mass; empty where the case gives none. */
    emissionUnits: z.record(label, z.string()).optional(),
  },
  period: {
    /** Mass per hour, by pollutant. */
    emissions: z.record(label, figure).optional(),
  },
};
