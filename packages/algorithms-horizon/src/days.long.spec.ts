import horizon, { scheduleDay } from '@valvepoint/algorithms-horizon';
import {
  compileCase,
  createRandom,
  createRegistry,
  parseCase,
  solve,
  toSchedule,
  verify,
} from '@valvepoint/core';
import { loadEngine } from '@valvepoint/linear';
import { expect, it } from 'vitest';
import { enumerateDay } from '../../../tests/support/grid-search.js';
import { randomDay } from '../../../tests/support/random-day.js';

const registry = createRegistry([horizon]);
const run = (dispatchCase, maxIterations, gap) => solve(registry, dispatchCase, { maxIterations, gap });
const slack = (cost) => 1e-6 * Math.max(1, Math.abs(cost));

function cheapestOnGrid(day, options) {
  return enumerateDay(day, 10, (schedule) => {
    const { feasible, cost } = verify(day, schedule, { tolerance: 1e-9, ...options });
    return feasible ? cost : Infinity;
  });
}

it('costs no more than enumeration on small days that mix every rule, with a bound no higher', async () => {
  let proven = 0;
  for (let seed = 0; seed < 30; seed++) {
    const { case: day, walk } = randomDay(seed, { units: 2, periods: 2, losses: seed % 3 === 0 });
    const known = Math.min(cheapestOnGrid(day), verify(day, walk).cost);
    const { status, cost, lowerBound } = await run(day, 200);
    expect(cost, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
    if (status === 'optimal') proven++;
  }
  expect(proven).toBeGreaterThan(26);
});

it('finds a schedule for any day that a planted one meets', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const { case: day, walk } = randomDay(seed, {
      units: 2 + (seed % 5),
      periods: 2 + (seed % 7),
      losses: seed % 3 === 0,
    });
    const known = verify(day, walk).cost;
    const { cost, lowerBound = -Infinity } = await run(day, 100, 0.2);
    expect(cost, `seed ${seed}`).toBeDefined();
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(known + slack(known));
  }
});

it('proves every convex day, at prices that lie between the costs of a little less and a little more', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const day = randomDay(seed, {
      units: 3 + (seed % 5),
      periods: 2 + (seed % 7),
      losses: false,
      convex: true,
    }).case;
    const { status, cost, periods } = await run(day, 200);
    expect(status, `seed ${seed}`).toBe('optimal');
    if (day.network) expect(periods.every(({ busPrices }) => busPrices.every(Number.isFinite))).toBe(true);
    const period = seed % periods.length;
    const step = seed % 2 === 0 ? 0.5 : -0.5;
    const moved = await run({ ...day, demand: day.demand.with(period, day.demand[period] + step) }, 200);
    const paid = (periods[period].price * step * (day.periodMinutes ?? 60)) / 60;
    expect(moved.cost ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(cost + paid - slack(cost));
  }
});

it('calls a day impossible only if enumeration finds nothing either', async () => {
  let impossible = 0;
  for (let seed = 0; seed < 30; seed++) {
    const { case: planted } = randomDay(seed, { units: 2, periods: 2, losses: seed % 3 === 0 });
    const shift = 60 * (createRandom(seed)() - 0.5);
    const day = { ...planted, demand: planted.demand.with(1, planted.demand[1] + shift) };
    const { status, message } = await run(day, 60, 0.5);
    if (status !== 'infeasible') continue;
    impossible++;
    expect(message, `seed ${seed}`).toMatch(/^((hour|period) [12]: |the total ).*\d/);
    expect(cheapestOnGrid(day), `seed ${seed}`).toBe(Infinity);
  }
  expect(impossible).toBeGreaterThan(5);
});

it('dispatches units whose states are given, within their start and stop limits', async () => {
  const commitment = { initialHours: -5, startLimit: 60, stopLimit: 50 };
  const day = parseCase({
    demand: [100, 150, 150, 150, 100],
    units: [
      { pmin: 0, pmax: 200, a: 0, b: 30, c: 0, reserveMax: 0 },
      { pmin: 20, pmax: 150, a: 100, b: 10, c: 0, rampUp: 25, rampDown: 100, commitment },
    ],
    reserves: [{ name: 'spinning', mw: [0, 5, 10, 0, 0], sharesRamp: true }],
  });
  const running = [1, 0, 1, 1, 1, 1, 1, 1, 1, 0];
  const settings = {
    engine: await loadEngine(),
    running,
    gap: 1e-7,
    random: createRandom(1),
    shouldStop: () => false,
  };
  const steps = [...scheduleDay(compileCase(day), settings)];
  const { point, cost, lowerBound } = steps.at(-1);
  // The start limit less the reserve, then a ramp less the reserve, then the stop limit.
  expect(toSchedule(point, 2).map(([, output]) => output)).toEqual(
    [0, 55, 70, 50, 0].map((output) => expect.closeTo(output, 6)),
  );
  expect(verify(day, toSchedule(point, 2))).toMatchObject({ feasible: true, cost: expect.closeTo(cost, 6) });
  expect(lowerBound).toBeCloseTo(cost, 3);
});
