import { once } from 'node:events';
import { status } from '@grpc/grpc-js';
import { DispatchServiceService as dispatch } from '@valvepoint/client/wire';
import { verify } from '@valvepoint/core';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { startCli } from '../support/cli.js';
import { onceRunning, testJob, twoUnits } from './fixtures.js';
import { openService, sharedService, watchUntil, wireJob } from './harness.js';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const streamOf = (raw, algorithm, fields = {}) =>
  raw
    .stream(dispatch.streamSolve, {
      job: wireJob({ caseName: 'valve-40', algorithm }),
      progressInterval: 100,
      includeDispatch: false,
      ...fields,
    })
    .on('error', () => {});

describe('with one worker and one place in the wait queue', () => {
  const service = sharedService({ maxWaiting: 1 });
  const loadIs = (running, waiting) =>
    until(() => expect(service.server.load()).toEqual({ running, waiting }));
  afterEach(() => loadIs(0, 0));

  /** Takes the worker until the function that it resolves to is called. */
  async function occupy() {
    const control = onceRunning();
    const solving = service.client.solve(testJob('endless', { options: { pauseMs: 5 } }), control);
    await control.running;
    return () => (control.abort(), solving);
  }

  it.each(['endless', 'spins'])(
    'the next call is served within 200 ms of cancelling %s',
    async (algorithm) => {
      // Other tests share the cores, so one slow attempt proves nothing.
      await vi.waitFor(
        async () => {
          const stream = streamOf(service.raw, algorithm);
          await new Promise((resolve) => stream.on('data', ({ iteration }) => iteration && resolve()));
          const cancelledAt = performance.now();
          stream.cancel();
          await service.client.solve(testJob('guess'));
          expect(performance.now() - cancelledAt).toBeLessThan(200);
        },
        { timeout: 40_000, interval: 1500 },
      );
    },
  );

  it('a deadline frees the worker', async () => {
    const job = wireJob({ caseName: 'valve-3', algorithm: 'spins' });
    const { code } = await service.raw.call(dispatch.solve, { job }, { deadline: Date.now() + 300 });
    expect(code).toBe(status.DEADLINE_EXCEEDED);
  });

  it('a client that is killed frees the worker', async () => {
    const client = startCli([
      'solve',
      'valve-3',
      '--algorithm',
      'endless',
      '--remote',
      service.server.address,
    ]);
    await loadIs(1, 0).finally(() => client.child.kill('SIGKILL'));
  });

  it('leaving a stream or cancelling a comparison frees the worker', async () => {
    for await (const { type } of service.client.streamSolve(testJob('endless')))
      if (type === 'iteration') break;
    await loadIs(0, 0);
    const control = new AbortController();
    const comparing = service.client.compare({ target: twoUnits, algorithms: ['endless'] }, control);
    await loadIs(1, 0);
    control.abort();
    await expect(comparing).rejects.toMatchObject({ code: 'cancelled' });
  });

  it('one call too many is RESOURCE_EXHAUSTED, while Verify still answers', async () => {
    const free = await occupy();
    const waiting = service.client.solve(testJob('guess'));
    await loadIs(1, 1);
    const { code } = await service.raw.call(dispatch.solve, { job: wireJob({ caseName: 'valve-3' }) });
    expect(code).toBe(status.RESOURCE_EXHAUSTED);
    await expect(service.client.submitJob(testJob('guess'))).rejects.toMatchObject({ code: 'overloaded' });
    await expect(service.client.compare({ target: twoUnits, algorithms: ['guess'] })).rejects.toMatchObject({
      code: 'overloaded',
    });
    expect((await service.client.verify(twoUnits, [200, 100])).feasible).toBe(true);
    await free();
    expect((await waiting).status).toBe('feasible');
  });

  it('a queued job can be cancelled, and never runs', async () => {
    const free = await occupy();
    const id = await service.client.submitJob(testJob('endless'));
    expect(await service.client.getJob(id)).toEqual({ id, state: 'queued' });
    expect(await service.client.cancelJob(id)).toEqual({ id, state: 'cancelled' });
    await free();
  });

  it('a running job streams progress, and keeps its best result when cancelled', async () => {
    const id = await service.client.submitJob(testJob('endless', { options: { pauseMs: 5 } }));
    await watchUntil(service.client, id, ({ progress }) => progress?.iteration > 1);
    await service.client.cancelJob(id);
    const { state, result } = await watchUntil(service.client, id);
    expect([state, result.stoppedBy]).toEqual(['cancelled', 'request']);
    expect(verify(twoUnits, result.periods[0].dispatch).feasible).toBe(true);
  });

  it('a job that fails says why', async () => {
    const { state, error } = await watchUntil(
      service.client,
      await service.client.submitJob(testJob('throws')),
    );
    expect([state, error]).toEqual([
      'failed',
      { code: 'plugin-fault', message: expect.stringContaining('the swarm escaped') },
    ]);
  });

  it('a paused reader is sent a small share of the progress, then the latest and the result', async () => {
    const iterations = 30_000;
    const job = wireJob({ caseName: 'korea-140', algorithm: 'endless', maxIterations: BigInt(iterations) });
    const stream = streamOf(service.raw, '', { job, progressInterval: 0, includeDispatch: true });
    await once(stream, 'readable');
    await loadIs(0, 0);
    const events = await stream.toArray();
    // What arrives now is all that the server held.
    expect(events.length).toBeLessThan(iterations / 8);
    expect(events.at(-2).iteration.number).toBe(BigInt(iterations));
    expect(events.at(-1).result.iterations).toBe(BigInt(iterations));
  });
});

describe('a bad plugin fails its own call only', () => {
  const service = sharedService({ workers: 2, maxMemoryMb: 200, stopGraceSeconds: 1 });

  it.each([
    ['throws', status.INTERNAL, /"test-plugin".*the swarm escaped/],
    ['spins', status.INTERNAL, /"spins" ran far past its time limit/],
    ['hoards-objects', status.RESOURCE_EXHAUSTED, /"hoards-objects" ran out of memory; the cap is 200 MB/],
    ['hoards-one-array', status.RESOURCE_EXHAUSTED, /ran out of memory/],
    ['hoards-buffers', status.RESOURCE_EXHAUSTED, /ran out of memory/],
  ])('when it %s', async (algorithm, expected, message) => {
    const control = onceRunning();
    const bystander = service.client.solve(testJob('endless', { options: { pauseMs: 5 } }), control);
    await control.running;
    const job = wireJob({
      caseName: 'valve-3',
      algorithm,
      timeLimit: algorithm === 'spins' ? 0.3 : undefined,
    });
    expect(await service.raw.call(dispatch.solve, { job })).toMatchObject({
      code: expected,
      details: expect.stringMatching(message),
    });
    expect((await service.client.solve({ target: 'valve-3' })).status).toBe('optimal');
    control.abort();
    expect((await bystander).status).toBe('feasible');
  });
});

it('the time cap returns the best result or ends a stuck run, and finished jobs expire', async () => {
  const { client, close } = await openService({ maxSeconds: 0.4, stopGraceSeconds: 1, keepSeconds: 1 });
  onTestFinished(close);
  const id = await client.submitJob(testJob('guess'));
  const capped = await client.solve(testJob('endless', { options: { pauseMs: 5 } }));
  expect(capped).toMatchObject({ status: 'feasible', stoppedBy: 'time' });
  await expect(client.solve(testJob('spins'))).rejects.toThrow('after the time cap of 0.4 s');
  await expect(client.getJob(id)).rejects.toMatchObject({ code: 'not-found' });
});

it('the time cap is on a whole comparison, which gives the trials that had ended', async () => {
  const { client, close } = await openService({ maxSeconds: 1.5 });
  onTestFinished(close);
  const comparing = (id) =>
    client.compare({ target: twoUnits, algorithms: [id], options: { [id]: { pauseMs: 5 } }, trials: 50 });
  const { interrupted, trials } = await comparing('guess');
  expect([interrupted, trials.length > 0, trials.length < 16]).toEqual([true, true, true]);
  expect((await comparing('endless')).message).toContain('cap of 1.5 s');
});
