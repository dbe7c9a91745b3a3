import {
  DEFAULT_GAP,
  demandsOf,
  parseCase,
  settingsSchema,
  statesOf,
  validate,
  verify,
  withoutUndefined,
  type Case,
  type Executor,
  type Front,
  type FrontPoint,
  type Job,
  type Result,
  type SolveSettings,
} from '@valvepoint/core';
import { z } from 'zod';
import { capped, choosePollutant, emissionAsCost, emissionOf, pollutantOf } from './front-cases.js';
import { runJobs } from './run-jobs.js';

/** The settings apply to each solve. */
export interface FrontRequest extends SolveSettings {
  target: Case;
  /** How many caps; 11 by default. */
  points?: number;
  /** May be left out if the case has only one. */
  pollutant?: string;
}

export interface FrontControl {
  /** Ends the study, which then covers the caps that had been solved. */
  signal?: AbortSignal;
  onPoint?(point: FrontPoint, done: number, total: number): void;
}

export const MOST_FRONT_POINTS = 10_000;

// At the least emission itself a cap leaves a single dispatch and has no finite price, so nothing could be proven.
// The cleanest cap is this share above it, and the least emission is sought ten times more closely.
const CLEANEST_ROOM = 1e-7;

const requestSchema = settingsSchema.extend({
  points: z.int().min(2).max(MOST_FRONT_POINTS).default(11),
  pollutant: z.string().optional(),
});

/**
 * The least cost under evenly spaced caps, from the least emission to that of the cheapest dispatch.
 * Caps find the non-convex parts of the trade-off, which no weighted sum of cost and emission can.
 */
export async function front(
  executor: Executor,
  { target, ...fields }: FrontRequest,
  { signal, onPoint }: FrontControl = {},
): Promise<Front> {
  const { points: count, pollutant: wanted, ...settings } = validate(requestSchema, fields);
  const fleet = parseCase(target);
  const pollutant = choosePollutant(fleet, wanted);
  const solveOne = async (job: Job): Promise<Result | undefined> =>
    (await runJobs(executor, { count: 1, jobAt: () => job, toRow: (result) => result }, signal)).at(0);

  const cheapest = await solveOne({ ...settings, target: fleet });
  const heading = headingOf(fleet, pollutant, cheapest?.algorithm ?? settings.algorithm ?? '');
  if (cheapest?.cost === undefined) return unfinished(heading, cheapest);
  const most = emissionOf(fleet, pollutant, cheapest.periods);
  const cleanest = await solveOne({
    ...settings,
    gap: (settings.gap ?? DEFAULT_GAP) / 10,
    target: emissionAsCost(fleet, pollutant, most),
  });
  if (cleanest?.cost === undefined) return unfinished(heading, cleanest);
  const least = Math.min(most, emissionOf(fleet, pollutant, cleanest.periods));
  const firstCap = Math.min(most, least + CLEANEST_ROOM * Math.abs(least));
  const capAt = (index: number): number =>
    index === count - 1 ? most : firstCap + ((most - firstCap) * index) / (count - 1);

  let done = 0;
  const pointAt = (index: number, result: Result): FrontPoint => {
    const isMissed = result.cost === undefined;
    const point = isMissed
      ? { cap: capAt(index), emission: least, cost: costOf(fleet, cleanest), status: 'feasible' as const }
      : toPoint(fleet, pollutant, capAt(index), result);
    onPoint?.(point, ++done, count);
    return point;
  };
  // The cheapest dispatch answers every cap that it keeps.
  const toSolve = firstCap < most ? count - 1 : 0;
  const last = Array.from({ length: count - toSolve }, (_, index) => pointAt(toSolve + index, cheapest));
  const others = await runJobs(
    executor,
    {
      count: toSolve,
      jobAt: (index) => ({ ...settings, target: capped(fleet, pollutant, capAt(index)) }),
      toRow: (result, index) => pointAt(index, result),
    },
    signal,
  );
  return withoutUndefined({
    ...heading,
    notes: cheapest.notes,
    least: {
      emission: least,
      proven: (cleanest.gap ?? Infinity) <= Math.min(settings.gap ?? DEFAULT_GAP, DEFAULT_GAP),
    },
    points: [...others, ...last],
    interrupted: others.length < toSolve || undefined,
  });
}

type Heading = Omit<Front, 'points'>;

function headingOf(fleet: Case, pollutant: string, algorithm: string): Heading {
  return withoutUndefined({
    version: 1,
    name: fleet.name ?? 'case',
    algorithm,
    pollutant,
    unit: pollutantOf(fleet, pollutant).unit,
    periodCount: demandsOf(fleet).length,
    periodMinutes: fleet.periodMinutes,
    notes: fleet.notes?.length ? fleet.notes : undefined,
  });
}

/** Without both ends there is no range to divide. A solve that was stopped has no result. */
function unfinished(heading: Heading, end: Result | undefined): Front {
  return withoutUndefined({
    ...heading,
    points: [],
    ...(end ? { message: end.message } : { interrupted: true }),
  });
}

function toPoint(fleet: Case, pollutant: string, cap: number, result: Result): FrontPoint {
  const { cost = NaN, status, gap, periods } = result;
  return withoutUndefined({ cap, emission: emissionOf(fleet, pollutant, periods), cost, status, gap });
}

/** The cleanest dispatch keeps every cap, so it stands in where a search finds no other. */
function costOf(fleet: Case, { periods }: Result): number {
  return verify(
    fleet,
    periods.map(({ dispatch }) => dispatch),
    statesOf(periods),
  ).cost;
}
