import { toWireResult, TrialRequest, TrialResponse, type Batch } from '@valvepoint/client/wire';
import {
  benchmarkProblem,
  checkLimit,
  compileCase,
  isBenchmarkReference,
  parseCase,
  refuse,
  validate,
  type Job,
  type Problem,
  type Result,
} from '@valvepoint/core';
import type { TaskContext } from '@valvepoint/runner';
import {
  fingerprintOf,
  OUTSIDE_FEATURES,
  OUTSIDE_ID,
  outsideName,
  outsideRegistry,
  type Desk,
} from '@valvepoint/studies';
import { inLayout } from './field-paths.js';
import { decodeCounted, readJob } from './read-request.js';

/** A response to send, and the longest that the job's own time limit lets the caller take over its next message. */
export interface TrialQuestion {
  response: Uint8Array;
  seconds: number;
}

/** The caller's next message, word that it has sent its last, or how long it was waited for in vain. */
export type TrialReply = Uint8Array | 'closed' | { silentSeconds: number };

// The answer to the largest batch still fits in a message.
const MOST_NUMBERS_IN_A_BATCH = 4_000_000;

const encode = (response: TrialResponse): Uint8Array => TrialResponse.encode(response).finish();

/** Takes the caller's first message, asks for the others, and gives the responses that close the stream. */
export async function trialRequest(bytes: Uint8Array, context: TaskContext): Promise<Uint8Array[]> {
  const { job, layout } = await readJob((await decodeCounted({ TrialRequest }, bytes)).job);
  const { name, problem } = await inLayout(layout, () => ({
    name: validate(outsideName, job.algorithm ?? OUTSIDE_ID, ['algorithm']),
    problem: searchable(job.target),
  }));

  const desk: Desk = { costs: [], secondsLeft: () => Infinity };
  const bounds = { lower: Array.from(problem.lower), upper: Array.from(problem.upper) };
  let owed: ((last: boolean) => TrialResponse) | undefined = () => ({ bounds });
  let evaluations = 0;
  let ending: Partial<Result> = {};
  let fault: unknown;

  async function takeTurn(): Promise<void> {
    const question: TrialQuestion = { response: encode(owed!(false)), seconds: desk.secondsLeft() };
    [owed, desk.points, desk.costs] = [undefined, undefined, []];
    const reply = await context.ask<TrialReply>(question);
    if (reply === undefined || reply === 'closed') return;
    if ('silentSeconds' in reply) {
      const note = `the server ended the trial, having waited ${reply.silentSeconds} s for its caller`;
      ending = { stoppedBy: 'time', notes: reply.silentSeconds < question.seconds ? [note] : [] };
      return;
    }
    const { batch } = await decodeCounted({ TrialRequest }, reply);
    const points = (desk.points = pointsOf(batch, problem));
    owed = (last) => ({
      batch: {
        costs: desk.costs,
        points: batch?.includePoints
          ? desk.costs.map((_, index) => ({ values: Array.from(points[index]) }))
          : [],
        evaluations: BigInt((evaluations += desk.costs.length)),
        last,
      },
    });
  }

  const found = await inLayout(layout, () =>
    context.solve(
      { ...job, algorithm: OUTSIDE_ID, trace: true },
      // A fault in a batch is kept back, as its path is not one within the job.
      { beforeIteration: () => takeTurn().catch((error) => void (fault = error)) },
      outsideRegistry(desk),
    ),
  );
  if (fault) throw fault;
  const notes = [...(found.notes ?? []), ...(ending.notes ?? [])];
  const result: Result = {
    ...found,
    ...(notes.length > 0 && { notes }),
    stoppedBy: ending.stoppedBy ?? found.stoppedBy,
    algorithm: name,
    fingerprint: await fingerprintOf(job.target),
  };
  const closing = { result: toWireResult(result), resultJson: JSON.stringify(result) };
  return [...(owed ? [owed(true)] : []), closing].map(encode);
}

function searchable(target: Job['target']): Problem {
  const problem = isBenchmarkReference(target) ? benchmarkProblem(target) : compileCase(parseCase(target));
  const known: readonly string[] = OUTSIDE_FEATURES;
  const lacked = problem.features.filter((feature) => !known.includes(feature));
  if (lacked.length > 0)
    refuse(
      'case',
      `a trial cannot run under ${lacked.join(' or ')}, which the repair of a point does not keep`,
    );
  return problem;
}

function pointsOf(batch: Batch | undefined, { dimension }: Problem): Float64Array[] {
  if (!batch) return refuse('batch', 'is missing; only the first message has a job');
  const { points = [] } = batch;
  if (points.length === 0) refuse('batch.points', 'needs at least one point');
  checkLimit(points.length * dimension, MOST_NUMBERS_IN_A_BATCH, 'numbers in a batch', 'batch.points');
  return points.map(({ values = [] }, index) => {
    const path = `batch.points[${index}].values`;
    if (values.length !== dimension) refuse(path, `needs ${dimension} numbers, received ${values.length}`);
    const faulty = values.findIndex((value) => !Number.isFinite(value));
    if (faulty >= 0) refuse(`${path}[${faulty}]`, `expected a finite number, received ${values[faulty]}`);
    return Float64Array.from(values);
  });
}
