import { z } from 'zod';
import { amount } from '../../case/figures.js';

const efficiency = z.number().positive().max(1);

const storageSchema = z.strictObject({
  energyMax: amount.describe('MWh'),
  energyMin: amount.describe('MWh; 0 if absent').optional(),
  energy0: amount.describe('MWh before the first period'),
  energyEnd: amount.describe('The least MWh after the last period; energy0 if absent').optional(),
  chargeEfficiency: efficiency.describe('The share of what it draws that is stored; 1 if absent').optional(),
  dischargeEfficiency: efficiency
    .describe('The share of what leaves the store that is delivered; 1 if absent')
    .optional(),
});

export type Storage = z.infer<typeof storageSchema>;

export const keys = {
  unit: {
    storage: storageSchema.describe('Makes the output net: negative when the unit charges').optional(),
  },
};

export interface StorageDetails {
  /** MWh stored at the period's end, one a unit; null for a unit that stores none. */
  energy?: (number | null)[];
}
