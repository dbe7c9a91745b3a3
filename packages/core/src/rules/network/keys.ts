import { z } from 'zod';
import { amount, figure, label, perPeriod } from '../../case/figures.js';

const busSchema = z.strictObject({
  name: label,
  demand: perPeriod(figure)
    .describe("MW, scaled so that the buses add up to the case's demand; 0 if absent")
    .optional(),
});

const lineSchema = z.strictObject({
  name: label,
  from: z.string(),
  to: z.string(),
  limit: amount.describe('MW either way; unlimited if absent').optional(),
  min: figure.describe('The least MW from "from" to "to", in place of limit').optional(),
  max: figure.describe('The most MW from "from" to "to", in place of limit').optional(),
  reactance: figure.describe('Per unit on baseMVA. Without it the flow is chosen freely').optional(),
  shift: figure.describe('Phase shift, degrees').optional(),
});

const networkSchema = z.strictObject({
  baseMVA: figure.positive().describe('100 if absent').optional(),
  buses: z.array(busSchema).min(1),
  lines: z.array(lineSchema).optional(),
  security: z
    .strictObject({
      outages: z
        .array(z.string())
        .describe('Line names; if absent, every line with a reactance whose loss makes no island')
        .optional(),
      limitFactor: figure
        .positive()
        .describe('After an outage, limits are multiplied by this; 1 if absent')
        .optional(),
    })
    .describe('Lines must also keep their limits after any one outage')
    .optional(),
});

export type Bus = z.infer<typeof busSchema>;
export type Line = z.infer<typeof lineSchema>;
export type Network = z.infer<typeof networkSchema>;

export const keys = {
  case: { network: networkSchema.describe('Areas joined by ties, or buses joined by lines').optional() },
  unit: { bus: z.string().describe('The name of its bus or area').optional() },
};

export interface NetworkDetails {
  /** MW from each line's `from` to its `to`. */
  flows?: number[];
  /** $/MWh, one a bus. Only a result has them. */
  busPrices?: number[];
}

export interface NetworkLegend {
  /** Names, in the order of `busPrices`. */
  buses?: string[];
  /** Names, in the order of `flows`. */
  lines?: string[];
  /** The lines that security leaves out, because their loss would make an island. Absent if there are none. */
  islandingOutages?: string[];
}
