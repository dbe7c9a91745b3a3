// A sweep or a front changes its case for every solve, so all of it runs in one worker, under one time cap.
import {
  FrontRequest,
  FrontResponse,
  SweepRequest,
  SweepResponse,
  wireFront,
  wireSweep,
  type WireJob,
} from '@valvepoint/client/wire';
import {
  isBenchmarkReference,
  parseCase,
  refuse,
  withoutUndefined,
  type Case,
  type Executor,
  type SolveSettings,
} from '@valvepoint/core';
import type { TaskContext } from '@valvepoint/runner';
import { front, spanOf, sweep } from '@valvepoint/studies';
import { inLayout } from './field-paths.js';
import { decodeCounted, readJob } from './read-request.js';

async function study<Outcome>(
  message: WireJob | undefined,
  context: TaskContext,
  ownFields: string[],
  run: (executor: Executor, job: SolveSettings & { target: Case }, signal: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  const {
    job: { target, ...settings },
    layout,
  } = await readJob(message);
  if (isBenchmarkReference(target))
    return refuse('job.case_name', 'a benchmark function has no demand or emission');
  const stop = new AbortController();
  const executor: Executor = {
    concurrency: 1,
    async run(job) {
      const result = await context.solve(job);
      if (!context.isStopped()) return result;
      stop.abort();
      // A study leaves out what a stop cut short, and the time cap is such a stop.
      return result.stoppedBy === 'time' ? { ...result, stoppedBy: 'request' } : result;
    },
  };
  return inLayout({ ...layout, ownFields }, () => run(executor, { target, ...settings }, stop.signal));
}

export async function sweepRequest(bytes: Uint8Array, context: TaskContext): Promise<Uint8Array> {
  const { job: message, from, to, step, reservePercent } = await decodeCounted({ SweepRequest }, bytes);
  const swept = await study(
    message,
    context,
    ['from', 'to', 'step', 'reservePercent'],
    (executor, job, signal) => {
      const span = spanOf(parseCase({ ...job.target, demand: job.target.demand ?? 0 }), { from, to, step });
      return sweep(executor, { ...job, ...span, reservePercent }, { signal });
    },
  );
  return SweepResponse.encode(wireSweep.to(swept)).finish();
}

export async function frontRequest(bytes: Uint8Array, context: TaskContext): Promise<Uint8Array> {
  const { job: message, points, pollutant } = await decodeCounted({ FrontRequest }, bytes);
  const found = await study(message, context, ['points', 'pollutant'], (executor, job, signal) =>
    front(executor, withoutUndefined({ ...job, points, pollutant }), { signal }),
  );
  return FrontResponse.encode(wireFront.to(found)).finish();
}
