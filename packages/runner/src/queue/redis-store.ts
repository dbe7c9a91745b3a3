import { EventEmitter } from 'node:events';
import { isValvepointError, messageOf, ValvepointError } from '@valvepoint/core';
import { connect, type ConnectionOptions } from './connection.js';
import { causeOf, checkWritable, isDenial, isOutOfMemory, watchRoom } from './fitness.js';
import { DEFAULT_KEEP_SECONDS } from './defaults.js';
import { unguessableId, unknownJob, type JobRecord, type JobStore } from './job-store.js';
import {
  cancelRecord,
  createRecord,
  keepWorkingWhenFull,
  QUEUE_NAME,
  readRecord,
  RECORD_VERSION,
  recordKey,
} from './records.js';
import { capacityOf } from './roster.js';

export interface RedisStoreOptions extends ConnectionOptions {
  /** How long a finished job is kept. Defaults to a day. */
  keepSeconds?: number;
}

export interface RedisStore extends JobStore {
  /** How many jobs the connected workers can run at once. */
  capacity(): Promise<number>;
  /** Why a new job could not be taken and run now, if it could not. */
  obstacle(): Promise<string | undefined>;
  /** Throws if Redis denies a command that jobs need. Any other fault may pass, and is left to the calls that meet it. */
  checkAllowed(): Promise<void>;
  forget(id: string): Promise<void>;
}

const MOST_QUEUED = 100_000;
// A caller is told at once that Redis is down, rather than left waiting on a command that may never be sent.
const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 4000 };
// Only a worker that could not store an outcome, or that is shutting down, fails a delivery.
const DELIVERY = {
  attempts: Number.MAX_SAFE_INTEGER,
  backoff: { type: 'fixed', delay: 500 },
  removeOnComplete: true,
  removeOnFail: true,
};

/** Jobs on BullMQ. It opens even while Redis is down; each call then throws `unavailable`. */
export async function openRedisStore(options: RedisStoreOptions): Promise<RedisStore> {
  const { keepSeconds = DEFAULT_KEEP_SECONDS } = options;
  const [{ redis, place, fault }, { redis: subscriber }, { Queue }] = await Promise.all([
    connect(options, FAIL_FAST),
    connect({ url: options.url }, FAIL_FAST),
    import('bullmq'),
  ]);
  keepWorkingWhenFull(redis);
  const room = watchRoom(redis, place);
  // With these checks, a queue made while Redis is down would stay broken after it came back.
  const unchecked = { skipWaitingForReady: true, skipVersionCheck: true, skipMetasUpdate: true };
  const queue = new Queue(QUEUE_NAME, { connection: redis, ...unchecked });
  // `fault` already has these.
  queue.on('error', () => {});
  const changes = new EventEmitter().setMaxListeners(0);
  subscriber.on('message', (channel) => changes.emit(channel));

  async function reach<Value>(action: () => Promise<Value>): Promise<Value> {
    try {
      if (fault()) throw new Error(fault());
      return await action();
    } catch (error) {
      if (isValvepointError(error)) throw error;
      if (isOutOfMemory(error)) throw room.fullError();
      // The cause is left out, because the client attaches its command, which may be the password.
      throw new ValvepointError(
        'unavailable',
        `the Redis queue at ${place} is unavailable: ${fault() ?? causeOf(error)}`,
      );
    }
  }

  async function get(id: string): Promise<JobRecord> {
    const record = await reach(() => readRecord(redis, id));
    if (!record) throw unknownJob(id);
    return record;
  }

  /** Resolves to whether Redis has a memory limit. */
  async function checkFit(bytes?: number): Promise<boolean> {
    return (await Promise.all([checkWritable(redis), room.check(bytes)]))[1];
  }

  async function submit(job: Uint8Array, resultBytes: number): Promise<string> {
    // The result takes the place of the job.
    const bytes = Math.max(job.length, resultBytes);
    const [limited, waiting] = await Promise.all([checkFit(bytes), queue.getWaitingCount()]);
    if (waiting >= MOST_QUEUED)
      throw new ValvepointError('overloaded', `${MOST_QUEUED} jobs are queued already; try again later`);
    const id = unguessableId();
    try {
      await createRecord(redis, id, job, keepSeconds, limited ? bytes - job.length : 0);
      await queue.add('solve', { version: RECORD_VERSION }, { jobId: id, ...DELIVERY });
    } catch (error) {
      // The caller is told that the job was not accepted, so it should not run; this may fail in the same way.
      redis.del(recordKey(id)).catch(() => {});
      throw error;
    }
    return id;
  }

  return {
    submit: (job, resultBytes = 0) => reach(() => submit(job, resultBytes)),
    obstacle: () => reach(checkFit).then(() => undefined, messageOf),
    get,
    async cancel(id) {
      await reach(() => cancelRecord(redis, id));
      const record = await get(id);
      if (record.state === 'cancelled') await reach(() => queue.remove(id));
      return record;
    },
    async subscribe(id, onChange) {
      const channel = recordKey(id);
      changes.on(channel, onChange);
      // A watcher that gets no notices still looks for itself.
      await subscriber.subscribe(channel).catch(() => {});
      return () => {
        changes.off(channel, onChange);
        if (changes.listenerCount(channel) === 0) subscriber.unsubscribe(channel).catch(() => {});
      };
    },
    capacity: () => reach(() => capacityOf(redis, queue)),
    checkAllowed: () =>
      reach(() => checkWritable(redis)).catch((error) => {
        if (isDenial(error)) throw error;
      }),
    forget: async (id) => void (await reach(() => redis.del(recordKey(id)))),
    async close() {
      await queue.close();
      redis.disconnect();
      subscriber.disconnect();
    },
  };
}
