import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '@valvepoint/core';
import type { Redis } from 'ioredis';
import type { Pool } from '../pool/pool.js';
import { LONGEST_TIMER_MS, within } from '../timers.js';
import { persist, withoutRepeats } from './back-off.js';
import { connect, type ConnectionOptions } from './connection.js';
import { causeOf, checkWritable } from './fitness.js';
import { DEFAULT_LEASE_SECONDS } from './defaults.js';
import type { Outcome } from './job-store.js';
import {
  checkIn,
  claimRecord,
  finishRecord,
  keepWorkingWhenFull,
  QUEUE_NAME,
  RECORD_VERSION,
  releaseRecord,
  type Claim,
} from './records.js';
import { joinRoster, workerName } from './roster.js';
import { GIVEN_UP, MOST_STARTS, PROGRESS_SECONDS, runStored, wasLost } from './run-stored.js';

export interface QueueWorkerOptions extends ConnectionOptions {
  /** A job goes to another worker when this one has been silent for about this long. */
  leaseSeconds?: number;
  onFinished?: (id: string, outcome: Outcome) => void;
  /** For faults of the queue, other than being unreachable. */
  onError?: (message: string) => void;
}

export interface QueueWorker {
  /** Takes no more jobs, gives those running this long to finish, and hands the rest back to the queue. */
  close(drainSeconds: number): Promise<void>;
}

const REST_MS = 1000;
const HAND_BACK_SECONDS = 2;

/** Runs a queue's jobs in a pool. It waits for Redis when that is down, and holds finished results until it is back. */
export async function startQueueWorker(pool: Pool, options: QueueWorkerOptions): Promise<QueueWorker> {
  const { leaseSeconds = DEFAULT_LEASE_SECONDS, onFinished, onError } = options;
  // BullMQ gives the lease to its timers, and to Redis, which takes only whole numbers.
  const leaseMs = Math.min(Math.ceil(leaseSeconds * 1000), LONGEST_TIMER_MS);
  const { redis, fault } = await connect(options, { maxRetriesPerRequest: null });
  const { Worker } = await import('bullmq');
  keepWorkingWhenFull(redis);
  const closed = new AbortController();
  setMaxListeners(0, closed.signal);
  const tell = withoutRepeats((message) => onError?.(message));
  const report = (error: unknown): void => void (fault() ?? tell(causeOf(error)));
  const running = new Set<AbortController>();
  const deliveries = new Set<Promise<void>>();
  let handingBack = false;

  async function deliver(id: string): Promise<void> {
    const claim = await claimRecord(redis, id);
    if (!claim) return;
    const drop = new AbortController();
    running.add(drop);
    if (handingBack) drop.abort();
    const { outcome, progress } = refusalOf(claim) ?? (await runClaimed(pool, redis, id, claim.job, drop));
    running.delete(drop);
    if (handingBack ? !outcome.result : wasLost(outcome)) {
      await releaseRecord(redis, id, !handingBack);
      throw new Error(`${outcome.error?.message ?? 'the worker is shutting down'}; the job is queued again`);
    }
    await persist(() => finishRecord(redis, id, outcome, progress), report, closed.signal);
    onFinished?.(id, outcome);
  }

  function track({ id }: { id?: string }): Promise<void> {
    const delivery = deliver(id as string).finally(() => deliveries.delete(delivery));
    deliveries.add(delivery);
    return delivery;
  }

  const name = workerName(pool.concurrency);
  const leaveRoster = joinRoster(redis, name, leaseMs, report);
  const worker = new Worker(QUEUE_NAME, track, {
    connection: redis,
    name,
    // The check is INFO, and a worker whose check is denied never takes a job.
    skipVersionCheck: true,
    concurrency: pool.concurrency,
    lockDuration: leaseMs,
    stalledInterval: Math.ceil(leaseMs / 2),
    // The record counts starts instead, so that a job that is given up says why.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 1000,
  });

  // After any error but a lost connection, BullMQ would ask again at once.
  async function rest(): Promise<void> {
    await worker.pause(true);
    await sleep(REST_MS, undefined, { signal: closed.signal });
    await persist(() => checkWritable(redis), report, closed.signal);
    if (!worker.closing) await worker.resume();
  }
  worker.on('error', (error) => {
    report(error);
    // Resting fails only when the worker is closed meanwhile.
    if (!fault() && !worker.isPaused() && !worker.closing) rest().catch(() => {});
  });
  worker.on('failed', (_, error) => handingBack || report(error));

  return {
    async close(drainSeconds) {
      const idle = Promise.all([leaveRoster(), worker.close().catch(report)]);
      await within(drainSeconds, Promise.allSettled(deliveries));
      handingBack = true;
      for (const drop of running) drop.abort();
      // With Redis down this never ends; the jobs then return when their leases run out.
      await within(HAND_BACK_SECONDS, idle);
      closed.abort();
      redis.disconnect();
    },
  };
}

interface Ending {
  outcome: Outcome;
  progress?: Progress;
}

function refusalOf({ version, starts }: Claim): Ending | undefined {
  if (version === RECORD_VERSION) return starts > MOST_STARTS ? { outcome: GIVEN_UP } : undefined;
  const message = `the job is in format ${version} and this worker reads ${RECORD_VERSION}; upgrade it`;
  return { outcome: { state: 'failed', error: { code: 'unsupported', message, issues: [] } } };
}

async function runClaimed(
  pool: Pool,
  redis: Redis,
  id: string,
  job: Buffer,
  drop: AbortController,
): Promise<Ending> {
  const stop = new AbortController();
  let unsent: Progress | undefined;
  let checking = false;
  const timer = setInterval(async () => {
    // One at a time, or an outage would pile them up.
    if (checking) return;
    const progress = unsent;
    [checking, unsent] = [true, undefined];
    const order = await checkIn(redis, id, progress).catch(() => 'go on');
    checking = false;
    if (order === 'stop') stop.abort();
    if (order === 'drop') drop.abort();
  }, PROGRESS_SECONDS * 500);
  const onEvent = (progress: Progress): void => void (unsent = progress);
  const outcome = await runStored(pool, job, { signal: stop.signal, cancel: drop.signal, onEvent });
  clearInterval(timer);
  return { outcome, progress: unsent };
}
