import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { testJob, twoUnits } from '../service/fixtures.js';
import { healthOf, killSolvers, watchUntil } from '../service/harness.js';
import { runCli } from '../support/cli.js';
import { adminOf, ownRedis, runningRedis, startService, startWorker } from './redis.js';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 100 });
const jobHealthIs = ({ address }, expected) =>
  until(async () => expect(await healthOf(address, 'valvepoint.v1.JobService')).toBe(expected));
const linesOf = ({ output }) => output.stderr.split('\n').length;
const slowJob = (iterations) => testJob('guess', { options: { iterations, pauseMs: 40 } });

/** A port that accepts connections and says nothing. */
async function ownListener() {
  const listener = createServer((socket) => socket.on('error', () => {})).listen(0, '127.0.0.1');
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  return listener;
}

const statistic = async (admin, name) => Number(new RegExp(`${name}:(\\d+)`).exec(await admin.info())[1]);

/** Over two seconds, a worker that cannot work should neither ask nor log much. */
async function expectCalm(admin, worker) {
  const errors = await statistic(admin, 'total_error_replies');
  await sleep(2000);
  expect((await statistic(admin, 'total_error_replies')) - errors).toBeLessThan(60);
  expect(linesOf(worker)).toBeLessThan(20);
}

it('refuses jobs before Redis is full, and has room for the results of all that it took', async () => {
  const redis = await runningRedis();
  const [admin, { server, client }] = [adminOf(redis), await startService(redis)];
  const limit = 6 * 2 ** 20;
  await admin.config('SET', 'maxmemory', limit);
  // The result is many times the size of the job.
  const job = testJob('guess', {
    target: { ...twoUnits, demand: Array(500).fill(300) },
    options: { iterations: 1 },
  });
  const ids = [];
  const filling = async () => {
    while (ids.length < 2000) ids.push(await client.submitJob(job));
  };
  await expect(filling()).rejects.toMatchObject({
    code: 'overloaded',
    message: expect.stringContaining('full'),
  });
  await jobHealthIs(server, 'NOT_SERVING');
  expect((await client.cancelJob(ids.pop())).state).toBe('cancelled');
  await startWorker(redis);
  for (const id of ids) expect((await watchUntil(client, id)).state).toBe('succeeded');
  expect(await statistic(admin, 'used_memory')).toBeLessThan(limit);
});

it('finishes and cancels accepted jobs when something else fills Redis', async () => {
  const redis = await runningRedis();
  const [admin, { server, client }] = [adminOf(redis), await startService(redis)];
  const [endless, dropped, queued] = [
    await client.submitJob(slowJob(1e6)),
    await client.submitJob(slowJob(1)),
    await client.submitJob(slowJob(1)),
  ];
  await admin.config('SET', 'maxmemory', 1);
  await expect(client.submitJob(slowJob(1))).rejects.toMatchObject({ code: 'overloaded' });
  await jobHealthIs(server, 'NOT_SERVING');
  const worker = await startWorker(redis);
  await watchUntil(client, endless, ({ progress }) => progress);
  expect((await client.cancelJob(dropped)).state).toBe('cancelled');
  await client.cancelJob(endless);
  expect((await watchUntil(client, endless)).result.status).toBe('feasible');
  expect((await watchUntil(client, queued)).state).toBe('succeeded');
  await expectCalm(admin, worker);
  await admin.config('SET', 'maxmemory', 0);
  await jobHealthIs(server, 'SERVING');
});

it.each([
  ['read-only', (port) => ['REPLICAOF', '127.0.0.1', port], ['REPLICAOF', 'NO', 'ONE']],
  ['ACL denies', () => ['ACL', 'SETUSER', 'default', '-@scripting'], ['ACL', 'SETUSER', 'default', '+@all']],
  ['may not run XADD', () => ['ACL', 'SETUSER', 'default', '-xadd'], ['ACL', 'SETUSER', 'default', '+@all']],
])('says "%s", backs off, and finishes the job afterwards', async (words, spoil, mend) => {
  const redis = await runningRedis();
  const [{ server, client }, worker] = await Promise.all([startService(redis), startWorker(redis)]);
  const admin = adminOf(redis);
  const id = await client.submitJob(slowJob(15));
  await watchUntil(client, id, ({ state }) => state === 'running');
  await admin.call(...spoil((await ownListener()).address().port));
  await jobHealthIs(server, 'NOT_SERVING');
  await expect(client.submitJob(slowJob(1))).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining(words),
  });
  await expectCalm(admin, worker);
  await admin.call(...mend);
  await jobHealthIs(server, 'SERVING');
  expect((await watchUntil(client, id)).result.iterations).toBe(15);
  expect((await watchUntil(client, await client.submitJob(slowJob(1)))).state).toBe('succeeded');
});

it('job health follows a Redis that hangs', async () => {
  const redis = await runningRedis();
  const { server } = await startService(redis);
  redis.signal('SIGSTOP');
  await jobHealthIs(server, 'NOT_SERVING');
  redis.signal('SIGCONT');
  await jobHealthIs(server, 'SERVING');
});

it('names a cluster as the cause, and does not spin on it', async () => {
  const redis = await ownRedis({ cluster: true });
  await redis.start();
  const admin = adminOf(redis);
  await admin.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
  const [{ server, client }, worker] = await Promise.all([startService(redis), startWorker(redis)]);
  await jobHealthIs(server, 'NOT_SERVING');
  await expect(client.submitJob(slowJob(1))).rejects.toThrow('it is a cluster');
  await expectCalm(admin, worker);
  expect(worker.output.stderr).toContain('it is a cluster');
});

it('speaks TLS for REDISS:// however it is written', async () => {
  const listener = await ownListener();
  const firstBytes = [];
  listener.on('connection', (socket) =>
    socket.once('data', ([byte]) => (firstBytes.push(byte), socket.destroy())),
  );
  for (const scheme of ['REDISS', ' rediss'])
    await runCli(['sweep', 'valve-3', '--queue', `${scheme}://:secret@127.0.0.1:${listener.address().port}`]);
  const TLS_HANDSHAKE = 22;
  expect([...new Set(firstBytes)]).toEqual([TLS_HANDSHAKE]);
});

it('refuses a database that is not there and a password that is not escaped', async () => {
  const redis = await runningRedis();
  for (const [url, words] of [
    [`${redis.url}/99`, 'has no database 99'],
    [`${redis.url}/jobs`, 'the database must be a number'],
    [redis.url.replace('secret', 'secret%'), 'write % as %25'],
    [redis.url.replace('secret', 'secret#'), '# as %23'],
  ]) {
    const { code, stderr } = await runCli(['sweep', 'valve-3', '--queue', url]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(words) });
    expect(stderr).not.toContain('secret');
  }
});

it('does not fall back to database 0 when Redis comes up later without the one named', async () => {
  const redis = await ownRedis();
  const { client } = await startService({ url: `${redis.url}/99` });
  await redis.start();
  await until(() => expect(client.submitJob(slowJob(1))).rejects.toThrow('DB index'));
  await sleep(1000);
  await expect(client.submitJob(slowJob(1))).rejects.toMatchObject({ code: 'unavailable' });
  expect(await adminOf(redis).keys('*')).toEqual([]);
});

it('runs a job again when its solver process is killed', async () => {
  const redis = await runningRedis();
  const [{ client }, worker] = await Promise.all([startService(redis), startWorker(redis)]);
  const id = await client.submitJob(slowJob(40));
  await watchUntil(client, id, ({ progress }) => progress);
  killSolvers(worker);
  expect(await watchUntil(client, id)).toMatchObject({ state: 'succeeded', result: { iterations: 40 } });
});
