import { connectQueue } from '@valvepoint/runner';
import { expect, it, onTestFinished, vi } from 'vitest';
import { testJob } from '../service/fixtures.js';
import { healthOf, killSolvers, startDaemon, watchUntil } from '../service/harness.js';
import { runJson } from '../support/cli.js';
import { adminOf, runningRedis, startService, startWorker } from './redis.js';

const SWEEP = ['sweep', 'valve-13', '--from', '600', '--to', '2600', '--step', '400'];
const slowJob = (iterations) => testJob('guess', { options: { iterations, pauseMs: 40 } });
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 100 });

/** A Redis whose URL is that of a user with the queue's keys and every command, less the rules. Its `admin` keeps them all. */
async function restrictedRedis(...rules) {
  const redis = await runningRedis();
  const admin = adminOf(redis);
  const restrict = (...more) => admin.call('ACL', 'SETUSER', 'app', ...more);
  await restrict('on', `>${redis.password}`, '~valvepoint:*', '~bull:valvepoint:*', '+@all', ...rules);
  return { url: redis.url.replace('//:', '//app:'), admin, restrict };
}

async function executorOf({ url }) {
  const queue = await connectQueue({ url });
  onTestFinished(queue.close);
  return queue;
}

it.each([
  ['denies the dangerous commands', () => restrictedRedis('&*', '-@dangerous')],
  ['denies every channel too', () => restrictedRedis('resetchannels', '-@dangerous')],
  ['has neither INFO nor CLIENT', () => runningRedis({ removed: ['INFO', 'CLIENT'] })],
])('runs a sweep and a server’s job on a Redis that %s', async (_, open) => {
  const redis = await open();
  const [worker, { server, client }] = await Promise.all([startWorker(redis), startService(redis)]);
  const { json, stderr } = await runJson([...SWEEP, '--queue', redis.url]);
  expect(json.points).toEqual((await runJson(SWEEP)).json.points);
  expect(stderr).toBe('');
  expect(await healthOf(server.address, 'valvepoint.v1.JobService')).toBe('SERVING');
  expect((await watchUntil(client, await client.submitJob(slowJob(3)))).state).toBe('succeeded');
  for (const line of (worker.output.stderr + server.output.stderr).trim().split('\n'))
    expect(line).toMatch(/^{"level":("info"|30),/);
});

it('counts the workers that are there without listing clients', async () => {
  const redis = await restrictedRedis('-@dangerous');
  const capacityIs = (count) => until(async () => expect((await executorOf(redis)).capacity).toBe(count));
  await capacityIs(0);
  const [polite, lost] = await Promise.all([startWorker(redis), startWorker(redis, ['--workers', '2'])]);
  await capacityIs(3);
  lost.child.kill('SIGKILL');
  await capacityIs(1);
  polite.child.kill('SIGTERM');
  expect((await polite.finished).code).toBe(0);
  expect((await executorOf(redis)).capacity).toBe(0);
});

// What jobs can do without, and what Redis denies to nobody.
const DISPENSABLE = /^(acl|client|config|info|hello|quit|publish|(un)?subscribe|zremrangebyscore)\b/;

it('refuses a job, by the name of the command, if any that a job comes to need is denied', async () => {
  const redis = await restrictedRedis('&*');
  const { admin, restrict } = redis;
  const { client } = await startService(redis);
  await client.cancelJob(await client.submitJob(slowJob(1)));
  const id = await client.submitJob(slowJob(60));
  const first = await startWorker(redis);
  await watchUntil(client, id, ({ progress }) => progress);
  killSolvers(first);
  await first.waitFor(/queued again/);
  await watchUntil(client, id, ({ state }) => state === 'running');
  first.child.kill('SIGKILL');
  const second = await startWorker(redis);
  expect((await watchUntil(client, id)).state).toBe('succeeded');
  second.child.kill('SIGTERM');
  await second.finished;

  const used = [...(await admin.info('commandstats')).matchAll(/^cmdstat_([^:]+)/gm)].map(([, name]) => name);
  expect(used).toEqual(expect.arrayContaining(['bzpopmin', 'evalsha', 'smembers']));
  const unnoticed = [];
  for (const command of used.filter((name) => !DISPENSABLE.test(name))) {
    await restrict('+@all', `-${command}`);
    const answer = await client.submitJob(slowJob(1)).catch(({ message }) => message);
    if (!new RegExp(`ACL denies it.*\\b${command}\\b`, 'i').test(answer))
      unnoticed.push(`${command}: ${answer}`);
  }
  expect(unnoticed).toEqual([]);
});

it.each([
  ['denied', () => restrictedRedis('&*', '-bzpopmin'), /ACL denies it.*BZPOPMIN/],
  ['removed', () => runningRedis({ removed: ['BZPOPMIN'] }), /unknown command BZPOPMIN/],
])('names a command that is %s, to a sweep and in a worker’s log', async (_, open, cause) => {
  const redis = await open();
  await (await startWorker(redis)).waitFor(cause);
  expect(await startDaemon([...SWEEP, '--queue', redis.url]).finished).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(cause),
  });
});

it('stops waiting for a job when a command that workers need is denied meanwhile', async () => {
  const redis = await restrictedRedis('&*');
  const waiting = (await executorOf(redis)).run(slowJob(1));
  await until(async () => expect(await redis.admin.llen('bull:valvepoint:wait')).toBe(1));
  await redis.restrict('-rpoplpush');
  await expect(waiting).rejects.toThrow(/ACL denies it.*RPOPLPUSH/);
});
