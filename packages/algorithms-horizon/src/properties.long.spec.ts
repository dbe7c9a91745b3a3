import horizon from '@valvepoint/algorithms-horizon';
import { createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { gridSearchHorizon } from '../../../tests/support/grid-search.js';
import { randomHorizon } from '../../../tests/support/random-horizon.js';
import { randomScales, rescale } from '../../../tests/support/rescale.js';

const registry = createRegistry([horizon]);
const run = (dispatchCase, maxIterations) => solve(registry, dispatchCase, { maxIterations });
const slack = (cost) => 1e-6 * Math.max(1, Math.abs(cost));

it('costs no more than a grid search, with a bound no higher', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const { case: dispatchCase, walk } = randomHorizon(seed, {
      units: 2,
      periods: 2 + (seed % 4),
      losses: seed % 3 === 0,
    });
    const known = Math.min(gridSearchHorizon(dispatchCase, 100), verify(dispatchCase, walk).cost);
    const { cost, lowerBound } = await run(dispatchCase, 150);
    expect(cost, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(Math.min(cost, known + slack(known)));
  }
});

it('meets any profile that some walk at full ramp meets', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const { case: dispatchCase, walk } = randomHorizon(seed, {
      units: 2 + (seed % 6),
      periods: 3 + (seed % 9),
      losses: seed % 3 === 0,
    });
    const known = verify(dispatchCase, walk).cost;
    const { status, lowerBound = -Infinity } = await run(dispatchCase, 12);
    expect(['feasible', 'optimal'], `seed ${seed}`).toContain(status);
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
  }
});

it('names an hour that a grid search cannot meet either, after hours that can be met', async () => {
  let impossible = 0;
  for (let seed = 0; seed < 40; seed++) {
    const dispatchCase = randomHorizon(seed, { units: 2, periods: 4, losses: seed % 3 === 0 }).case;
    const random = createRandom(seed);
    const demand = dispatchCase.demand.map((load) => load + 30 * (random() - 0.5));
    const { status, message } = await run({ ...dispatchCase, demand }, 12);
    if (status !== 'infeasible') continue;
    impossible++;
    const hour = Number(/^hour (\d+): .*\d MW/.exec(message)[1]);
    expect(gridSearchHorizon({ ...dispatchCase, demand: demand.slice(0, hour) }, 100), `seed ${seed}`).toBe(
      Infinity,
    );
    if (hour === 1) continue;
    const before = await solve(
      registry,
      { ...dispatchCase, demand: demand.slice(0, hour - 1) },
      { algorithm: 'horizon', maxIterations: 12 },
    );
    expect(before.cost, `seed ${seed}`).toBeDefined();
  }
  expect(impossible).toBeGreaterThan(10);
});

it('proves every convex horizon, with a price for each hour', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const { case: dispatchCase } = randomHorizon(seed, {
      units: 2 + (seed % 6),
      periods: 3 + (seed % 9),
      losses: false,
      convex: true,
    });
    const { status, periods } = await run(dispatchCase, 200);
    expect([status, periods.every(({ price }) => Number.isFinite(price))], `seed ${seed}`).toEqual([
      'optimal',
      true,
    ]);
  }
});

it('proves convex horizons with zones, at no more than a grid search and at any scale', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = createRandom(seed, 'zones');
    const units = [0, 1].map(() => ({
      ...{ pmin: 0, pmax: 150, a: 0, b: 10 + random(), c: 0.01 + 0.02 * random(), rampUp: 25, rampDown: 25 },
      zones: [30, 60, 90].map((from) => [from + 5 * random(), from + 15 + 5 * random()]),
    }));
    const demand = Array.from({ length: 12 }, (_, hour) => 140 + 50 * Math.sin(hour / 2 + seed));
    const known = gridSearchHorizon({ units, demand }, 150);
    const { money, power } = randomScales(random);
    const { status, cost } = await run(rescale({ units, demand }, money, power), 400);
    expect([status, known < Infinity], `seed ${seed}`).toEqual(['optimal', true]);
    expect(cost / money, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
  }
});
