import { once } from 'node:events';
import type { UntypedServiceImplementation } from '@grpc/grpc-js';
import { GetJobRequest, SubmitJobResponse } from '@valvepoint/client/wire';
import { isFinished, watchJob, type JobRecord, type JobStore } from '@valvepoint/runner';
import { refuse } from '@valvepoint/core';
import { shuttingDown } from '../drain.js';
import { encodeJobStatus } from '../tasks/tasks.js';
import type { Clerk } from '../workers.js';
import { decodeSmall, streaming, unary } from './handlers.js';

// A result up to this size takes less time to convert than to hand to the clerk.
const SMALL_RESULT_BYTES = 32 * 1024;

/** The three requests that carry a job's id are alike on the wire. */
function jobIdOf(request: Buffer): string {
  return decodeSmall(GetJobRequest, request).jobId || refuse('job_id', 'is missing; SubmitJob returns it');
}

/** `closing` sends watchers away. */
export function jobService(
  store: JobStore,
  clerk: Clerk,
  closing: AbortSignal,
): UntypedServiceImplementation {
  async function statusOf(record: JobRecord, cancel: AbortSignal): Promise<Uint8Array> {
    const bytes = record.result?.length ?? 0;
    return bytes <= SMALL_RESULT_BYTES
      ? encodeJobStatus(record)
      : clerk('encodeJobStatus', record, cancel, bytes);
  }

  return {
    submitJob: unary(async (request, cancel) => {
      const { job, resultBytes } = await clerk('prepareJob', request, cancel);
      return SubmitJobResponse.encode({ jobId: await store.submit(job, resultBytes) }).finish();
    }),
    getJob: unary(async (request, gone) => statusOf(await store.get(jobIdOf(request)), gone)),
    cancelJob: unary(async (request, gone) => statusOf(await store.cancel(jobIdOf(request)), gone)),

    watchJob: streaming(async (call, gone) => {
      const leave = new AbortController();
      const abort = (): void => leave.abort();
      for (const signal of [gone, closing]) signal.addEventListener('abort', abort);
      if (closing.aborted) abort();
      let last: JobRecord | undefined;
      try {
        for await (last of watchJob(store, jobIdOf(call.request), leave.signal)) {
          if (!call.write(await statusOf(last, gone))) await once(call, 'drain', { signal: gone });
        }
      } finally {
        closing.removeEventListener('abort', abort);
      }
      if (!last || !isFinished(last)) throw shuttingDown();
    }),
  };
}
