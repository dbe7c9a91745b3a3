import { z } from 'zod';
import { byName, figure, label, perPeriod } from '../../case/figures.js';

const curveSchema = z.strictObject({
  a: figure.describe('Constant, mass per hour').optional(),
  b: figure.describe('Mass per MWh').optional(),
  c: figure.describe('Mass per MW²h').optional(),
  exp: z
    .strictObject({ scale: figure, rate: figure })
    .describe('Adds scale·exp(rate·P), with P in MW')
    .optional(),
});

const pollutantSchema = z.strictObject({
  unit: z.string().describe('A label for its mass, such as kg').optional(),
  price: figure.describe('$ per unit of mass, added to the cost').optional(),
  cap: perPeriod(figure).describe('The most per hour: one number, or one a period').optional(),
  totalCap: figure.describe('The most over all periods').optional(),
});

export type EmissionCurve = z.infer<typeof curveSchema>;
export type Pollutant = z.infer<typeof pollutantSchema>;

export const keys = {
  case: { pollutants: byName(pollutantSchema).describe('Prices and caps, by pollutant').optional() },
  unit: {
    emissions: byName(curveSchema).describe('Mass per hour, by pollutant; a missing term is 0').optional(),
  },
};

export interface EmissionDetails {
  /** Mass per hour, by pollutant. */
  emissions?: Record<string, number>;
}

export interface EmissionLegend {
  /** The label of each pollutant's mass; empty where the case gives none. */
  emissionUnits?: Record<string, string>;
}
