import {
  checkLimit,
  formatPath,
  quote,
  refuse,
  settingsSchema,
  validate,
  type ComparisonRequest,
} from '@valvepoint/core';
import { z } from 'zod';
import { entrantOf, MOST_ENTRANTS, type Entrant } from './entrants.js';

export const MOST_TRIALS = 100_000;

const requestSchema = settingsSchema.omit({ algorithm: true, options: true }).extend({
  algorithms: z.array(z.string()).min(1).max(MOST_ENTRANTS),
  options: z.record(z.string(), z.record(z.string(), z.unknown())).default({}),
  seed: settingsSchema.shape.seed.default(1),
  trials: z.int().min(1).default(30),
  hitTolerance: z.number().min(0).default(1e-6),
});

export type CheckedRequest = z.output<typeof requestSchema> &
  Pick<ComparisonRequest, 'target'> & { entrants: Entrant[] };

/** Fills in the defaults. The target is left for a worker to check, as a large one would stall a server. */
export function checkRequest({ target, ...fields }: Omit<ComparisonRequest, 'include'>): CheckedRequest {
  const request = validate(requestSchema, fields);
  const { options, seed, trials } = request;
  const entrants = request.algorithms.map(entrantOf);
  const algorithms = entrants.map(({ name }) => name);
  checkLimit(trials * algorithms.length, MOST_TRIALS, 'trials in all', 'trials');
  const repeated = algorithms.find((id, index) => algorithms.indexOf(id) < index);
  if (repeated !== undefined)
    refuse(
      'algorithms',
      `names ${quote(repeated)} twice; to run one algorithm twice, name each entry as NAME=ID`,
    );
  const stray = Object.keys(options).find((id) => !algorithms.includes(id));
  if (stray !== undefined) refuse(formatPath(['options', stray]), 'is not one of the algorithms compared');
  const highestSeed = Number.MAX_SAFE_INTEGER - trials + 1;
  if (seed > highestSeed)
    refuse('seed', `must be at most ${highestSeed} for ${trials} trials, received ${seed}`);
  return { ...request, target, entrants };
}

export function optionsOf(
  { options }: CheckedRequest,
  { name }: Entrant,
): Record<string, unknown> | undefined {
  return Object.hasOwn(options, name) ? options[name] : undefined;
}
