import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { status } from '@grpc/grpc-js';
import { DispatchServiceService as dispatch, JobServiceService as jobs } from '@valvepoint/client/wire';
import { service as health } from 'grpc-health-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ROOT, runCli } from '../support/cli.js';
import { onceRunning, testJob } from './fixtures.js';
import { clientFor, killSolvers, rawClient, serveCommand, watchUntil } from './harness.js';

async function bufCurl(address, method, request) {
  const args = ['curl', '--protocol', 'grpc', '--http2-prior-knowledge', '--data', JSON.stringify(request)];
  const buf = join(ROOT, 'node_modules/@bufbuild/buf/bin/buf');
  const { stdout } = await promisify(execFile)(process.execPath, [
    buf,
    ...args,
    `http://${address}/${method}`,
  ]);
  return JSON.parse(`[${stdout.replaceAll('}\n{', '},{')}]`);
}

it('binds loopback, and answers buf curl through reflection alone', async () => {
  const { address } = await serveCommand();
  expect(address).toMatch(/^127\.0\.0\.1:[1-9]\d*$/);
  const call = (method, job) => bufCurl(address, `valvepoint.v1.DispatchService/${method}`, { job });
  const events = await call('StreamSolve', { caseName: 'valve-40', algorithm: 'sqpso' });
  expect([...new Set(events.flatMap(Object.keys))]).toEqual(['started', 'iteration', 'result']);

  // The first unit is the cheaper, but a ramp of 0 holds it at its p0 of 0.
  const units = [
    { pmax: 10, b: 1, p0: 0, rampUp: 0 },
    { pmax: 10, b: 3 },
  ];
  const [{ result }] = await call('Solve', {
    case: { units },
    demand: 4,
    algorithm: 'guess',
    options: { iterations: 2 },
  });
  expect(result.cost).toBeCloseTo(12, 6);
  expect(await bufCurl(address, 'grpc.health.v1.Health/Check', {})).toEqual([{ status: 'SERVING' }]);
});

it('takes settings from the environment, demands its token, and keeps it out of logs and metrics', async () => {
  const token = 'correct-horse';
  const server = await serveCommand([], {
    env: { VALVEPOINT_TOKEN: token, VALVEPOINT_METRICS_PORT: '0', VALVEPOINT_LOG_LEVEL: 'debug' },
  });
  const raw = rawClient(server.address);
  onTestFinished(raw.close);
  for (const headers of [{}, { authorization: 'Bearer correct-hors' }, { authorization: token }]) {
    for (const method of [dispatch.solve, jobs.getJob])
      expect((await raw.call(method, Buffer.alloc(0), { headers })).code).toBe(status.UNAUTHENTICATED);
  }
  await expect(
    clientFor({ address: server.address }).solve(testJob('guess'), { onProgress() {} }),
  ).rejects.toThrow('token is missing or wrong');
  expect((await raw.call(health.Check, { service: '' })).response).toEqual({ status: 'SERVING' });
  const client = clientFor({ address: server.address, token });
  const id = await client.submitJob(testJob('guess'));
  await client.getJob(id);

  const [url] = await server.waitFor(/http:\S+/);
  const metrics = await (await fetch(url)).text();
  expect(metrics).toContain(
    'valvepoint_calls_total{method="/valvepoint.v1.DispatchService/Solve",status="UNAUTHENTICATED"} 3',
  );
  expect(metrics).toContain('valvepoint_workers 1');
  server.child.kill('SIGTERM');
  const { stdout, stderr } = await server.finished;
  const lines = stderr
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({ method: '/valvepoint.v1.JobService/SubmitJob', status: 'OK' }),
  );
  for (const secret of ['correct-hors', id]) expect(stdout + stderr + metrics).not.toContain(secret);
});

it('drains on SIGTERM: a short run finishes, a long one gives its best, and new calls are refused', async () => {
  const server = await serveCommand(['--workers', '2', '--drain-seconds', '2']);
  const client = clientFor({ address: server.address });
  const raw = rawClient(server.address);
  onTestFinished(raw.close);
  const healths = [];
  raw
    .stream(health.Watch, { service: '' })
    .on('data', (event) => healths.push(event.status))
    .on('error', () => {});
  await vi.waitFor(() => expect(healths).toEqual(['SERVING']), 10_000);
  const [long, short] = [onceRunning(), onceRunning()];
  const results = Promise.all([
    client.solve(testJob('endless', { options: { pauseMs: 20 } }), long),
    client.solve(testJob('guess', { options: { pauseMs: 25 } }), short),
  ]);
  await Promise.all([long.running, short.running]);
  server.child.kill('SIGTERM');
  await server.waitFor(/draining/);
  await expect(clientFor({ address: server.address }).listCases()).rejects.toMatchObject({
    code: 'unavailable',
  });
  expect((await results).map(({ stoppedBy }) => stoppedBy)).toEqual(['request', 'iterations']);
  expect(healths).toEqual(['SERVING', 'NOT_SERVING']);
  expect((await server.finished).code).toBe(0);
});

it('blames no plugin for a killed solver process, and runs its job again', async () => {
  const server = await serveCommand(['--workers', '2']);
  const client = clientFor({ address: server.address });
  const id = await client.submitJob(testJob('guess', { options: { iterations: 50, pauseMs: 30 } }));
  const control = onceRunning();
  const solving = client.solve(testJob('endless', { options: { pauseMs: 20 } }), control);
  await control.running;
  killSolvers(server);
  await expect(solving).rejects.toMatchObject({
    code: 'unavailable',
    message: "the solver's process was killed (SIGKILL)",
  });
  expect((await watchUntil(client, id)).result.iterations).toBe(50);
});

it('says what is wrong when it cannot start', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void taken.close());
  await once(taken, 'listening');
  const refusals = [
    [['serve', '--port', String(taken.address().port), '--workers', '1'], 3, /cannot listen on .*EADDRINUSE/],
    [['serve', '--tls-cert', 'LICENSE'], 2, /both --tls-cert and --tls-key/],
    [['serve', '--tls-cert', 'LICENSE', '--tls-key', 'LICENSE'], 2, /not in PEM format/],
    [['worker', '--queue', 'nowhere', '--workers', '1'], 2, /expected a URL such as redis:/],
  ];
  for (const [args, code, message] of refusals)
    expect(await runCli(args)).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
});
