// Runs that must end early: HiGHS aborts, or a stop comes inside a calculation that cannot yield.
import commitment from '@valvepoint/algorithms-commitment';
import exact from '@valvepoint/algorithms-exact';
import horizon from '@valvepoint/algorithms-horizon';
import { createRegistry, solve, verify } from '@valvepoint/core';
import { randomNetworkCase } from '@valvepoint/core/testing';
import { bundledCase } from '@valvepoint/formats';
import { loadEngine } from '@valvepoint/linear';
import { layOut } from '@valvepoint/reports';
import { afterEach, describe, expect, it, vi } from 'vitest';

const registry = createRegistry([exact, horizon, commitment]);

afterEach(() => vi.restoreAllMocks());

describe('when HiGHS aborts', () => {
  async function abortWhen(isDue) {
    const engine = await loadEngine();
    const { highs } = engine;
    const createModel = (...args) => {
      if (isDue()) throw new WebAssembly.RuntimeError('Aborted(OOM). Build with -sASSERTIONS for more info.');
      return highs.createModel(...args);
    };
    engine.highs = Object.create(highs, { createModel: { value: createModel } });
  }

  it.each(['commit-10', 'dynamic-5'])('%s keeps its best schedule, and says what happened', async (name) => {
    let best;
    await abortWhen(() => best !== undefined);
    const result = await solve(registry, await bundledCase(name), {
      maxIterations: 2000,
      onProgress: ({ cost }) => (best = cost),
    });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'failure', cost: expect.closeTo(best, 4) });
    expect(layOut({ result }).facts.find(({ title }) => title === 'Cause').value).toMatch(
      /HiGHS aborted.*OOM/,
    );
  });

  it('a day with no schedule yet is unsolved, and the next solve gets a new HiGHS', async () => {
    await abortWhen(() => true);
    const day = await bundledCase('commit-10');
    expect(await solve(registry, day, { maxIterations: 2000 })).toMatchObject({
      status: 'unsolved',
      stoppedBy: 'failure',
      message: expect.stringContaining('HiGHS aborted'),
    });
    expect((await solve(registry, day, { gap: 0.05 })).status).toBe('optimal');
  });

  it('one period is proven without it', async () => {
    await abortWhen(() => true);
    const result = await solve(registry, randomNetworkCase(1).case, { options: { method: 'linear' } });
    expect([result.status, result.message]).toEqual(['optimal', undefined]);
  });
});

describe('a large network with outages', () => {
  const [side, count] = [40, 1600];
  const buses = Array.from({ length: count }, (_, bus) => ({ name: `B${bus}`, demand: 1 }));
  const lines = buses.flatMap(({ name }, bus) =>
    [bus + 1, bus + side]
      .filter((to) => to < count)
      .map((to) => ({ name: `${bus}-${to}`, from: name, to: `B${to}`, reactance: 0.1, limit: 5000 })),
  );
  const units = [0, 1].map((at) => ({ bus: `B${at}`, pmin: 0, pmax: 2000, a: 0, b: 10 + at, c: 0.01 }));
  const mesh = { units, network: { buses, lines, security: {} } };

  /** A clock that moves on whenever it is read, so that only code that looks at it can run out of time. */
  function tickingClock() {
    const clock = { now: 0 };
    vi.spyOn(performance, 'now').mockImplementation(() => (clock.now += 10));
    return clock;
  }

  it.each([
    ['exact', mesh],
    ['horizon', { ...mesh, demand: [1600, 1500] }],
    ['commitment', { ...mesh, units: units.map((unit) => ({ ...unit, commitment: {} })) }],
  ])('keeps the time limit of %s inside one pass over the outages', async (algorithm, given) => {
    const clock = tickingClock();
    expect(await solve(registry, given, { timeLimit: 2 })).toMatchObject({
      algorithm,
      status: 'unsolved',
      stoppedBy: 'time',
    });
    expect(clock.now).toBeLessThan(2500);
  });

  it('heeds a request to stop there too', async () => {
    const clock = tickingClock();
    const result = await solve(registry, mesh, {
      maxIterations: 99,
      stopRequested: () => clock.now > 500 || performance.now() > 500,
    });
    expect(result).toMatchObject({ status: 'unsolved', stoppedBy: 'request' });
  });

  it('returns no dispatch that there was no time to verify', async () => {
    let isFound = false;
    const onProgress = () => (isFound ||= Boolean(tickingClock()));
    expect(await solve(registry, mesh, { onProgress, stopRequested: () => isFound })).toMatchObject({
      status: 'unsolved',
      periods: [],
      message: expect.stringContaining('before its answer could be verified'),
    });
  });

  it("lets verify's caller give up", () => {
    const checkpoint = () => {
      throw new Error('enough');
    };
    expect(() => verify({ ...mesh, demand: count }, [800, 800], { checkpoint })).toThrow('enough');
  });
});
