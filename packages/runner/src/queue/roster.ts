// How many jobs the workers can run at once. BullMQ finds its workers with CLIENT LIST, which many ACLs deny, so
// each also signs a sorted set, with the time until which it counts.
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { checkWritable, isDenial } from './fitness.js';
import { QUEUE_NAME, WRITE_WHEN_FULL } from './records.js';

const ROSTER = `bull:${QUEUE_NAME}:roster`;
const SIGN = `${WRITE_WHEN_FULL}
redis.call('ZADD', KEYS[1], ARGV[1], ARGV[2])
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', ARGV[3])`;

export const workerName = (concurrency: number): string => `runs-${concurrency}`;

/** Keeps a worker on the roster while Redis would let it work, and reports why not. Returns what takes it off. */
export function joinRoster(
  redis: Redis,
  name: string,
  leaseMs: number,
  report: (error: unknown) => void,
): () => Promise<unknown> {
  const member = `${crypto.randomUUID()}:${name}`;
  let [signing, left] = [false, false];
  async function sign(): Promise<void> {
    // One at a time, or an outage would pile them up.
    if (signing) return;
    signing = true;
    await checkWritable(redis).then(
      // Jobs run without the roster, so its own failure is no fault.
      () => left || redis.eval(SIGN, 1, ROSTER, Date.now() + leaseMs, member, Date.now()).catch(() => {}),
      (error) => left || report(error),
    );
    signing = false;
  }
  const timer = setInterval(sign, leaseMs / 2);
  void sign();
  return () => {
    left = true;
    clearInterval(timer);
    return redis.zrem(ROSTER, member).catch(() => {});
  };
}

export async function capacityOf(redis: Redis, queue: Queue): Promise<number> {
  const listed = await queue.getWorkers().catch((error) => {
    if (!isDenial(error)) throw error;
  });
  // Where Redis has no CLIENT at all, BullMQ lists a stand-in without a `rawname`.
  const names = listed?.every(({ rawname }) => rawname)
    ? listed.map(({ rawname }) => rawname)
    : await redis.zrangebyscore(ROSTER, Date.now(), '+inf');
  return names.reduce((sum, name) => sum + Number(/\d+$/.exec(name)?.[0] ?? 0), 0);
}
