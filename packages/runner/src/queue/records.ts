// A job is one Redis hash, which BullMQ only points to: it can then be read without its case, and expires on time.
// Each change is a script, so that a cancel, a worker and a second worker on the same job cannot cross.
import type { Progress } from '@valvepoint/core';
import type { Redis } from 'ioredis';
import { fromJson } from '../pool/json-bytes.js';
import type { PlainError } from '../pool/protocol.js';
import type { JobRecord, Outcome } from './job-store.js';

export const QUEUE_NAME = 'valvepoint';
export const RECORD_VERSION = 1;

/** Also the channel on which its changes are announced. */
export const recordKey = (id: string): string => `valvepoint:job:${id}`;

/**
 * Redis lets a script go on when memory is full, once it has run a write that takes none. Work that was accepted
 * must finish or be cancelled, and its record holds the room for that.
 */
export const WRITE_WHEN_FULL = `redis.call('DEL', '${recordKey('none')}')\n`;

const PRELUDE = `${WRITE_WHEN_FULL}
local key = KEYS[1]
local state = redis.call('HGET', key, 'state')
if state ~= 'queued' and state ~= 'running' then return false end
local function change(...)
  redis.call('HSET', key, ...)
  -- A new ACL user has no channels, and watchers also look for themselves.
  redis.pcall('PUBLISH', key, '')
end
local function finish(...)
  change(...)
  redis.call('HDEL', key, 'job', 'room')
  redis.call('EXPIRE', key, redis.call('HGET', key, 'keep'))
end
`;

/** Resolves to null, and does nothing, if the job is finished or gone. */
function whileUnfinished(
  redis: Redis,
  id: string,
  script: string,
  ...args: (string | Buffer)[]
): Promise<unknown> {
  return redis.callBuffer('EVAL', PRELUDE + script, 1, recordKey(id), ...args);
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** `roomBytes` of filler keep the place that the result will take. */
export async function createRecord(
  redis: Redis,
  id: string,
  job: Uint8Array,
  keepSeconds: number,
  roomBytes: number,
): Promise<void> {
  const keep = Math.ceil(keepSeconds);
  const fields = { version: RECORD_VERSION, state: 'queued', keep, job: asBuffer(job) };
  await redis.hset(recordKey(id), roomBytes > 0 ? { ...fields, room: Buffer.alloc(roomBytes) } : fields);
}

export async function readRecord(redis: Redis, id: string): Promise<JobRecord | undefined> {
  const [state, progress, result, error] = await redis.hmgetBuffer(
    recordKey(id),
    'state',
    'progress',
    'result',
    'error',
  );
  if (!state) return undefined;
  return {
    id,
    state: String(state) as JobRecord['state'],
    progress: progress ? fromJson<Progress>(progress) : undefined,
    result: result ?? undefined,
    error: error ? fromJson<PlainError>(error) : undefined,
  };
}

export async function cancelRecord(redis: Redis, id: string): Promise<void> {
  const script = `if state == 'queued' then finish('state', 'cancelled') else change('stop', 1) end`;
  await whileUnfinished(redis, id, script);
}

export interface Claim {
  job: Buffer;
  version: number;
  /** How many workers have begun it, this one included. */
  starts: number;
}

export async function claimRecord(redis: Redis, id: string): Promise<Claim | undefined> {
  const script = `
    change('state', 'running')
    redis.call('HINCRBY', key, 'starts', 1)
    return redis.call('HMGET', key, 'job', 'version', 'starts')`;
  const fields = (await whileUnfinished(redis, id, script)) as Buffer[] | null;
  return fields ? { job: fields[0], version: Number(fields[1]), starts: Number(fields[2]) } : undefined;
}

/** Stores new progress, if any, and says what the worker should do next. */
export async function checkIn(
  redis: Redis,
  id: string,
  progress?: Progress,
): Promise<'go on' | 'stop' | 'drop'> {
  const script = `
    if ARGV[1] ~= '' then change('progress', ARGV[1]) end
    return redis.call('HEXISTS', key, 'stop')`;
  const stop = await whileUnfinished(redis, id, script, progress ? JSON.stringify(progress) : '');
  return stop === null ? 'drop' : stop ? 'stop' : 'go on';
}

/** Queues the job again. A start that was given up on purpose is not counted against it. */
export async function releaseRecord(redis: Redis, id: string, counted: boolean): Promise<void> {
  const script = `change('state', 'queued') redis.call('HINCRBY', key, 'starts', ARGV[1])`;
  await whileUnfinished(redis, id, script, counted ? '0' : '-1');
}

export async function finishRecord(
  redis: Redis,
  id: string,
  outcome: Outcome,
  progress?: Progress,
): Promise<void> {
  const { state, result, error } = outcome;
  const fields: (string | Buffer)[] = ['state', state];
  if (result) fields.push('result', asBuffer(result));
  if (error) fields.push('error', JSON.stringify(error));
  if (progress) fields.push('progress', JSON.stringify(progress));
  await whileUnfinished(redis, id, 'finish(unpack(ARGV))', ...fields);
}

/** Lets the scripts that BullMQ defines on this connection from now on move jobs along in a full Redis. */
export function keepWorkingWhenFull(redis: Redis): void {
  const define = redis.defineCommand.bind(redis);
  redis.defineCommand = (name, script) =>
    define(name, name.startsWith('add') ? script : { ...script, lua: WRITE_WHEN_FULL + script.lua });
}
