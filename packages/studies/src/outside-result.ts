// A result that was made elsewhere is data from a file, so it is checked and costed again.
import {
  benchmarkProblem,
  fieldError,
  isBenchmarkReference,
  isInputError,
  refuse,
  settingsSchema,
  statesOf,
  validate,
  verify,
  withoutUndefined,
  type BenchmarkReference,
  type Case,
  type Job,
  type Result,
} from '@valvepoint/core';
import { z } from 'zod';

const LONGEST_NAME = 100;
// The share of a cost's terms by which two ways of adding them up may differ.
const COST_TOLERANCE = 1e-9;

/** What the caller of a trial may call its algorithm. */
export const outsideName = z
  .string()
  .max(LONGEST_NAME, `must have at most ${LONGEST_NAME} characters`)
  .regex(/\S/, 'must not be blank');

const count = z.int().min(0);

const outsideSchema = z.object({
  version: z.literal(1),
  fingerprint: z.string(),
  name: z.string(),
  algorithm: outsideName,
  seed: count,
  stoppedBy: z.enum(['converged', 'iterations', 'evaluations', 'time', 'request', 'failure']),
  cost: z.number().optional(),
  periods: z.array(z.object({ dispatch: z.array(z.number()), flows: z.array(z.number()).optional() })),
  point: z.array(z.number()).optional(),
  iterations: count,
  evaluations: count,
  seconds: z.number().min(0),
  trace: z.array(z.object({ evaluations: count, cost: z.number() })).default([]),
  plugin: z.object({ name: z.string(), version: z.string() }),
  settings: settingsSchema.pick({ timeLimit: true, maxIterations: true, maxEvaluations: true }).extend({
    gap: z.number(),
  }),
});

export type OutsideResult = z.output<typeof outsideSchema>;

export function parseOutside(input: unknown): OutsideResult {
  if (Object(input).fingerprint === undefined)
    refuse(
      '',
      'is not a whole result of a trial, with the "fingerprint" that says which case it was made for',
    );
  const result = validate(outsideSchema, input);
  const { evaluations, settings, trace } = result;
  if (evaluations > (settings.maxEvaluations ?? Infinity))
    refuse('evaluations', `must be within the budget of ${settings.maxEvaluations}, received ${evaluations}`);
  trace.forEach((point, index) => {
    const next = trace.at(index + 1) ?? { evaluations, cost: -Infinity };
    if (point.evaluations > next.evaluations || point.cost < next.cost)
      refuse(`trace[${index}]`, "is out of order: costs must fall as evaluations rise to the result's own");
  });
  return result;
}

type Costed = Pick<Result, 'units' | 'periods' | 'point' | 'notes'> & { cost: number; scale: number };

/** The result as it is found to be. Any bound or proof that it claims is left out. */
export function verifyOutside(target: Job['target'], result: OutsideResult): Result {
  const { cost: claimed, trace } = result;
  const bare = { ...result, options: {}, units: [], periods: [], point: undefined };
  if (claimed === undefined && (result.point || result.periods.length > 0))
    refuse('cost', 'is missing, though the result has a best point');
  if (claimed === undefined) return withoutUndefined({ ...bare, status: 'unsolved', trace: [] });
  const { scale, ...found } = isBenchmarkReference(target)
    ? costPoint(target, result)
    : costDispatch(target, result);
  const tolerance = COST_TOLERANCE * scale;
  if (!(Math.abs(found.cost - claimed) <= tolerance))
    refuse('cost', `is given as ${claimed}, but comes to ${found.cost}`);
  if ((trace.at(-1)?.cost ?? Infinity) < found.cost - tolerance)
    refuse('trace', `falls below the result's cost of ${found.cost}`);
  return withoutUndefined({ ...bare, ...found, status: 'feasible' });
}

function costPoint(target: BenchmarkReference, { point = [] }: OutsideResult): Costed {
  const problem = benchmarkProblem(target);
  const { dimension, lower, upper } = problem;
  if (point.length !== dimension) refuse('point', `needs ${dimension} numbers, received ${point.length}`);
  const outside = point.findIndex((value, index) => value < lower[index] || value > upper[index]);
  if (outside >= 0) refuse(`point[${outside}]`, 'is outside its bounds');
  const cost = problem.evaluate(Float64Array.from(point));
  return { cost, scale: Math.max(1, Math.abs(cost)), units: [], periods: [], point };
}

function costDispatch(target: Case, result: OutsideResult): Costed {
  try {
    const outputs = result.periods.map(({ dispatch }) => dispatch);
    const { cost, units, periods, notes, violations } = verify(target, outputs, statesOf(result.periods));
    if (violations.length > 0) refuse('', `the dispatch is not feasible: ${violations[0].message}`);
    const terms = periods.flatMap(({ unitCosts }) => unitCosts);
    return { cost, scale: terms.reduce((sum, term) => sum + Math.abs(term), 1), units, periods, notes };
  } catch (error) {
    throw isInputError(error) ? fieldError([{ path: 'periods', message: error.message }]) : error;
  }
}
