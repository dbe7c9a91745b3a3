import { setMaxListeners } from 'node:events';
import { CompareResponse, toWireComparison } from '@valvepoint/client/wire';
import { formatPath, isValvepointError, type Executor, type Job, type Result } from '@valvepoint/core';
import { startTimer } from '@valvepoint/runner';
import { compareBeside } from '@valvepoint/studies';
import { withPaths, withWirePaths } from '../tasks/field-paths.js';
import { perform, type Workers } from '../workers.js';

interface StudyCall {
  /** StopSolve, or the server's shutdown. */
  signal: AbortSignal;
  cancel: AbortSignal;
}

/** Runs a study's jobs in the pool. The time cap is on the whole of it, from when its first job starts. */
async function runStudy<Outcome>(
  { solvers, maxSeconds }: Workers,
  { signal, cancel }: StudyCall,
  target: Uint8Array,
  study: (executor: Executor, stop: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  setMaxListeners(0, cancel);
  const stop = new AbortController();
  if (signal.aborted) stop.abort();
  signal.addEventListener('abort', () => stop.abort());
  let cancelTimer: (() => void) | undefined;
  const onStart = (): void => {
    if (!stop.signal.aborted) cancelTimer ??= startTimer(maxSeconds, () => stop.abort());
  };
  // The first job may be refused; after that, a full wait queue must not throw away the jobs already run.
  solvers.checkRoom();
  const run = (job: Job, control?: { signal?: AbortSignal }): Promise<Result> =>
    perform(solvers, 'trial', { job, target }, { signal: control?.signal, cancel, onStart, admitted: true });
  try {
    return await study({ concurrency: solvers.concurrency, run }, stop.signal);
  } finally {
    cancelTimer?.();
  }
}

export async function answerCompare(workers: Workers, bytes: Buffer, call: StudyCall): Promise<Uint8Array> {
  const { request, target, layout, included } = await workers.clerk('prepareComparison', bytes, call.cancel);
  const blame = (error: unknown, algorithm = ''): never => {
    if (!namesFields(error)) throw error;
    throw withPaths(error, (path) =>
      path
        .replace(
          /^algorithm$/,
          `algorithms[${request.algorithms.findIndex((entry) => entry.split('=').at(-1) === algorithm)}]`,
        )
        .replace(/^options/, () => formatPath(['options', algorithm])),
    );
  };
  try {
    const comparison = await runStudy(workers, call, target, ({ concurrency, run }, signal) =>
      compareBeside(
        {
          concurrency,
          run: (job, control) => run(job, control).catch((error) => blame(error, job.algorithm)),
        },
        request,
        included,
        { signal },
      ),
    );
    if (comparison.trials.length === included.length) {
      // A server that is shutting down admits nothing, and says so.
      if (call.signal.aborted) workers.solvers.checkRoom();
      const limit = call.signal.aborted ? 'the stop' : `the server's cap of ${workers.maxSeconds} s`;
      comparison.message = `no trial ended before ${limit}`;
    }
    return CompareResponse.encode(toWireComparison(comparison)).finish();
  } catch (error) {
    throw namesFields(error) ? withWirePaths(error, layout) : error;
  }
}

/** Running out of memory is a limit too, but not one that a field of the request is to blame for. */
function namesFields(error: unknown): boolean {
  return isValvepointError(error) && error.issues.length > 0;
}
