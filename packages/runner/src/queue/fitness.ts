// Whether a Redis that is connected can run jobs.
import { messageOf, ValvepointError } from '@valvepoint/core';
import type { Redis } from 'ioredis';
import { QUEUE_NAME, recordKey, WRITE_WHEN_FULL } from './records.js';

// The rest of `maxmemory` is left for results on their way in, and for Redis's own buffers.
const FULL_SHARE = 0.8;
const ROOM_AGAIN_SHARE = 0.75;
const FITTING_SHARE = 0.95;

// What the records and BullMQ use to take, run, retry, cancel and finish a job.
const NEEDED =
  `BZPOPMIN DEL EXISTS EXPIRE GET HDEL HEXISTS HGET HGETALL HINCRBY HMGET HMSET HSET INCR LINDEX LLEN LPUSH
  LRANGE LREM RPOPLPUSH RPUSH SADD SCARD SET SMEMBERS SREM XADD XTRIM ZADD ZCARD ZPOPMIN ZRANGE ZRANGEBYSCORE ZREM
  ZREVRANGEBYSCORE ZSCORE`.split(/\s+/);

// It fails as a job's writes would, but changes nothing, so that it does not lengthen the append-only file.
// The most arguments are tried first: Redis 7.0 does not count them, and can crash on looking for keys among too few.
const TRIAL_WRITE = `
for _, command in ipairs(redis.acl_check_cmd and ARGV or {}) do
  for arguments = 5, 1, -1 do
    local valid, allowed = pcall(redis.acl_check_cmd, command, unpack({ KEYS[2], KEYS[2], KEYS[2], KEYS[2], KEYS[2] }, 1, arguments))
    if valid and not allowed then return redis.error_reply('NOPERM the user may not run ' .. command) end
    if valid then break end
    if tostring(allowed):find('Invalid command') then return redis.error_reply('ERR unknown command ' .. command) end
  end
end
${WRITE_WHEN_FULL}
redis.call('DEL', KEYS[1], KEYS[2])`;

const PLAIN_CAUSES: [RegExp, string][] = [
  [/\b(CROSSSLOT|CLUSTERDOWN|MOVED)\b/, 'it is a cluster, and jobs need a single Redis server'],
  [/\bREADONLY\b/, 'it is a read-only replica'],
  [/\bOOM\b/, 'it is out of memory'],
  [/^Command timed out/, 'it does not answer'],
];

const ACL_DENIAL = /NOPERM|can't (run|access|publish)/;

/** Whether Redis denies a command, by its ACL or by having had it renamed. Waiting does not mend that. */
export const isDenial = (error: unknown): boolean =>
  ACL_DENIAL.test(messageOf(error)) || /unknown (redis )?command/i.test(messageOf(error));

export function causeOf(error: unknown): string {
  const message = messageOf(error).replace(/ script: [\da-f]{40}.*/, '');
  if (ACL_DENIAL.test(message)) return `its ACL denies it: ${message}`;
  return PLAIN_CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? message;
}

export const isOutOfMemory = (error: unknown): boolean => /\bOOM\b/.test(messageOf(error));

/** Throws what Redis would say to a worker: that it is read-only, a cluster, or closed by an ACL. */
export async function checkWritable(redis: Redis): Promise<void> {
  await redis.eval(TRIAL_WRITE, 2, recordKey('none'), `bull:${QUEUE_NAME}:none`, ...NEEDED);
}

export interface Room {
  /** Throws `overloaded` if Redis is full, or would be with `bytes` more. Resolves to whether it has a limit. */
  check(bytes?: number): Promise<boolean>;
  fullError(): ValvepointError;
}

export function watchRoom(redis: Redis, place: string): Room {
  let full = false;
  const refusal = (why: string): ValvepointError =>
    new ValvepointError('overloaded', `the Redis queue at ${place} ${why}`);
  const fullError = (): ValvepointError =>
    refusal('is full; try again when results have expired, or raise its maxmemory');

  async function memory(): Promise<{ used: number; limit: number }> {
    // Many ACLs deny INFO. Redis's own refusal of a write then says when it is full.
    const info = await redis.info('memory').catch((error) => {
      if (!isDenial(error)) throw error;
      return redis.set(recordKey('none'), '', 'XX').then(() => '');
    });
    const figure = (name: string): number => Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(info)?.[1] ?? 0);
    // Under any other policy Redis makes its own room.
    const limit = info.includes('maxmemory_policy:noeviction') ? figure('maxmemory') : 0;
    return { used: figure('used_memory') - figure('mem_not_counted_for_evict'), limit: limit || Infinity };
  }

  return {
    fullError,
    async check(bytes = 0) {
      const { used, limit } = await memory();
      full = used > limit * (full ? ROOM_AGAIN_SHARE : FULL_SHARE);
      if (full) throw fullError();
      if (used + bytes > limit * FITTING_SHARE)
        throw refusal(`is too full for this job and its result, ${Math.ceil(bytes / 1024)} KB`);
      return limit < Infinity;
    },
  };
}
