import type { Executor, Job, Result, RunControl } from '@valvepoint/core';
import { fromJson, toJson } from '../pool/json-bytes.js';
import { fromPlainError } from '../pool/plain-error.js';
import { cancelledError } from '../pool/supervisor.js';
import type { JobRecord } from './job-store.js';
import { openRedisStore, type RedisStoreOptions } from './redis-store.js';
import { resultBytesOf } from './result-size.js';
import { throughOutage, watchJob } from './watch-job.js';

export interface QueueExecutor extends Executor {
  /** How many jobs the workers could run at once when this connected. With none, jobs wait until one starts. */
  readonly capacity: number;
  close(): Promise<void>;
}

// Enough to keep busy some workers that join later.
const LEAST_IN_FLIGHT = 32;
// After a stop, a job whose worker has died is not waited for.
const STOP_WAIT_MS = 6000;
const CHECK_ALLOWED_MS = 2000;

/** Runs jobs on the workers of a Redis queue. Throws `unavailable` if Redis is down now, but outlasts a later restart. */
export async function connectQueue(options: RedisStoreOptions): Promise<QueueExecutor> {
  const store = await openRedisStore(options);
  const capacity = await store.capacity().catch(async (error) => {
    await store.close();
    throw error;
  });

  async function follow(id: string, { signal, onProgress }: RunControl): Promise<JobRecord | undefined> {
    const leave = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const stop = (): void => {
      timer = setTimeout(() => leave.abort(), STOP_WAIT_MS);
      store.cancel(id).catch(() => leave.abort());
    };
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    // A command that is denied after the job was taken would hold up the workers, and no record would show it.
    let denial: unknown;
    const checks = setInterval(
      () =>
        store.checkAllowed().catch((error) => {
          denial = error;
          leave.abort();
        }),
      CHECK_ALLOWED_MS,
    );
    let last: JobRecord | undefined;
    try {
      for await (const record of watchJob(store, id, leave.signal)) {
        const { progress } = record;
        if (progress && progress.iteration !== last?.progress?.iteration) onProgress?.(progress);
        last = record;
      }
      if (denial && !last?.result) throw denial;
      return last;
    } finally {
      clearTimeout(timer);
      clearInterval(checks);
      signal?.removeEventListener('abort', stop);
    }
  }

  async function run(job: Job, control: RunControl = {}): Promise<Result> {
    const id = await throughOutage(() => store.submit(toJson(job), resultBytesOf(job)), control.signal);
    try {
      const { result, error } = (await throughOutage(() => follow(id, control), control.signal)) ?? {};
      if (result) return fromJson<Result>(result);
      throw error ? fromPlainError(error) : cancelledError();
    } finally {
      // Nobody else knows the id. If this fails, the record expires after the job has run.
      await store.forget(id).catch(() => {});
    }
  }

  return { concurrency: Math.max(LEAST_IN_FLIGHT, 2 * capacity), capacity, run, close: store.close };
}
