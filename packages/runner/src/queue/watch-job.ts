import { setTimeout as sleep } from 'node:timers/promises';
import { isValvepointError } from '@valvepoint/core';
import { isDenial } from './fitness.js';
import { isFinished, type JobRecord, type JobStore } from './job-store.js';

// Notices are lost while Redis restarts, so a watcher also looks for itself.
const LOOK_AGAIN_MS = 500;
const OUTAGE_MS = 60_000;

/** Yields a job's record now and as it changes, until it is finished or `leave` aborts. It holds only the latest. */
export async function* watchJob(store: JobStore, id: string, leave?: AbortSignal): AsyncGenerator<JobRecord> {
  let changed: boolean;
  let wake = (): void => {};
  const onChange = (): void => {
    changed = true;
    wake();
  };
  const unsubscribe = await store.subscribe(id, onChange);
  const timer = setInterval(onChange, LOOK_AGAIN_MS);
  leave?.addEventListener('abort', onChange);
  try {
    let last: JobRecord | undefined;
    while (!leave?.aborted) {
      changed = false;
      const record = await (last ? throughOutage(() => store.get(id), leave) : store.get(id));
      if (record.state !== last?.state || record.progress?.iteration !== last.progress?.iteration)
        yield record;
      if (isFinished(record)) return;
      last = record;
      if (!changed) await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    clearInterval(timer);
    leave?.removeEventListener('abort', onChange);
    unsubscribe();
  }
}

/** Tries again while the store is unavailable, for long enough to outlast a restart. */
export async function throughOutage<Value>(
  attempt: () => Promise<Value>,
  leave?: AbortSignal,
): Promise<Value> {
  for (const until = Date.now() + OUTAGE_MS; ; await sleep(LOOK_AGAIN_MS)) {
    try {
      return await attempt();
    } catch (error) {
      const down = isValvepointError(error) && error.code === 'unavailable' && !isDenial(error);
      if (!down || leave?.aborted || Date.now() > until) throw error;
    }
  }
}
