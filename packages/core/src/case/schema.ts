import { z } from 'zod';
import { RULE_KEYS, type RuleKeys } from '../rules/keys.js';
import { describeValue } from '../validate.js';
import { figure } from './figures.js';

type Merged<Shapes> = (Shapes extends unknown ? (shape: Shapes) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
type KeysOf<Level extends keyof RuleKeys> = Merged<
  Extract<(typeof RULE_KEYS)[number], Record<Level, unknown>>[Level]
>;

/** All that the rules add to a case, or to a unit. */
function ruleKeys<Level extends keyof RuleKeys>(level: Level): KeysOf<Level> {
  return Object.assign({}, ...RULE_KEYS.map((keys) => (keys as RuleKeys)[level]));
}

const coefficients = {
  a: figure.describe('Constant cost, $/h'),
  b: figure.describe('Linear cost, $/MWh'),
  c: figure.describe('Quadratic cost, $/MW²h'),
  e: figure.describe('Valve-point ripple height, $/h').optional(),
  f: figure.describe('Valve-point ripple frequency, rad/MW').optional(),
};

const segmentSchema = z.strictObject({
  fuel: z.string().describe('Name of the fuel').optional(),
  pmin: figure.describe('Lowest output of this segment, MW; its ripple starts here'),
  pmax: figure.describe('Highest output of this segment, MW'),
  ...coefficients,
});

const unitSchema = z.strictObject({
  name: z.string().describe('Defaults to G1, G2, …').optional(),
  pmin: figure.describe('Lowest output, MW'),
  pmax: figure.describe('Highest output, MW'),
  ...z.object(coefficients).partial().shape,
  segments: z
    .array(segmentSchema)
    .min(1)
    .describe(
      'Cost curves by fuel or range, in place of a, b, c, e and f; the cheaper applies where they overlap',
    )
    .optional(),
  ...ruleKeys('unit'),
});

/** The shape of a case. `parseCase` adds the limits and the checks between fields. */
export const caseSchema = z.strictObject({
  $schema: z.string().describe('JSON Schema for editors; not read').optional(),
  version: z.literal(1).describe('Format version').optional(),
  name: z.string().optional(),
  source: z.string().describe('Where the figures come from').optional(),
  notes: z
    .array(z.string())
    .describe('What was assumed or left out in making the case; copied into results')
    .optional(),
  periodMinutes: figure.positive().describe('Length of a period; 60 if absent').optional(),
  demand: z
    .union([figure, z.array(figure).min(1)], {
      error: ({ input }) =>
        `expected a number of MW or a list with one an hour, received ${describeValue(input)}`,
    })
    .describe('Load in MW: one number, or one for each period'),
  units: z.array(unitSchema).min(1),
  ...ruleKeys('case'),
});

export type Segment = z.infer<typeof segmentSchema>;
export type Unit = z.infer<typeof unitSchema>;
export type Case = z.infer<typeof caseSchema>;
