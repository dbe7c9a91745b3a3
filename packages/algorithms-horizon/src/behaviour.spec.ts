import exact from '@valvepoint/algorithms-exact';
import horizon from '@valvepoint/algorithms-horizon';
import { createRegistry, solve } from '@valvepoint/core';
import { checkConformance } from '@valvepoint/core/testing';
import { describe, expect, it } from 'vitest';
import { bundled } from '../../../bench/lib/fleets.js';

const registry = createRegistry([exact, horizon]);
const run = (dispatchCase, settings = {}) =>
  solve(registry, dispatchCase, { maxIterations: 200, ...settings });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));
const cheap = { name: 'cheap', pmin: 0, pmax: 100, a: 0, b: 10, c: 0 };
const slow = { name: 'slow', pmin: 0, pmax: 100, a: 0, b: 30, c: 0, rampUp: 20, rampDown: 20 };

it('passes the conformance suite', async () => {
  expect(await checkConformance(horizon)).toEqual([]);
});

it('starts a slow unit early for a peak that hour-by-hour solving cannot meet', async () => {
  const units = [cheap, { ...slow, p0: 0 }];
  const firstHour = await run({ demand: 100, units });
  const next = units.map((unit, index) => ({ ...unit, p0: firstHour.periods[0].dispatch[index] }));
  expect((await run({ demand: 140, units: next })).status).toBe('infeasible');

  const { status, algorithm, cost, periods } = await run({ demand: [100, 140], units });
  expect([status, algorithm, cost]).toEqual(['optimal', 'horizon', expect.closeTo(3600, 6)]);
  expect(periods.map(({ dispatch }) => dispatch)).toEqual([closeTo([80, 20]), closeTo([100, 40])]);
});

it('solves a quadratic horizon exactly, and its prices carry the cost of the ramp', async () => {
  // With x and x + 10 from the ramped unit: 0.2x − 0.2(100 − x) + 0.2(x + 10) − 0.2(190 − x) = 0, so x = 70.
  const unit = { pmin: 0, pmax: 200, a: 0, b: 10, c: 0.1 };
  const { status, periods } = await run({ demand: [100, 200], units: [{ ...unit, rampUp: 10 }, unit] });
  expect(status).toBe('optimal');
  expect(periods.map(({ dispatch }) => dispatch)).toEqual([closeTo([70, 30]), closeTo([80, 120])]);
  expect(periods.map(({ price }) => price)).toEqual(closeTo([16, 34]));
});

it('solves piecewise-linear convex costs exactly', async () => {
  const segments = [
    { pmin: 0, pmax: 50, a: 0, b: 10, c: 0 },
    { pmin: 50, pmax: 100, a: -1500, b: 40, c: 0 },
  ];
  // The slow unit at x, then x + 20: 1,500 + 20x in the first hour, and 3,300 − 10x in the second.
  const result = await run({ demand: [50, 120], units: [{ pmin: 0, pmax: 100, segments }, slow] });
  expect([result.status, result.cost]).toEqual(['optimal', expect.closeTo(3600, 6)]);
});

it.each([
  ['there are none', {}],
  ['they never bind', { rampUp: 300, rampDown: 300 }],
])('proves the hourly optima when, of ramps, %s', async (_, ramps) => {
  const base = bundled('valve-13');
  const units = base.units.map((unit) => ({ ...unit, ...ramps }));
  const { status, periods } = await run({ units, demand: [1800, 1800, 2520].slice(0, ramps.rampUp ? 2 : 3) });
  expect(status).toBe('optimal');
  expect(periods.map(({ cost }) => cost)).toEqual(
    [17963.8292, 17963.8292, 24169.9177].slice(0, periods.length).map((cost) => expect.closeTo(cost, 2)),
  );
});

describe('an impossible profile', () => {
  it.each([
    [{ demand: [10, 10, 137, 300], units: [cheap, slow] }, /^hour 3: .*ramp limits.* 7 MW short/],
    [
      { demand: [150, 160, 215], units: [cheap, slow] },
      /^hour 3: .* 15 MW above the fleet's capacity of 200 MW$/,
    ],
    [{ demand: [200, 200, 55], units: [cheap, slow] }, /^hour 3: .*ramp limits.* 25 MW over/],
    [
      { demand: [30, 40, 70], units: [{ ...slow, zones: [[45, 70]] }] },
      /^hour 3: .*ramp limits and prohibited zones.* 25 MW short/,
    ],
    [{ demand: [130, 100], units: [cheap, { ...slow, p0: 0 }] }, /^hour 1: .* 10 MW above.*ramp limits/],
    [{ demand: [9.99, 40], units: [slow], loss: { B: [[1e-4]] } }, /^hour 2: .*ramp limits.* 10.09 MW short/],
  ])('gives the first hour, the cause and the MW (%#)', async (dispatchCase, message) => {
    expect(await run(dispatchCase)).toMatchObject({
      status: 'infeasible',
      message: expect.stringMatching(message),
    });
  });

  it('is traced back through a long climb', async () => {
    const crawler = { ...slow, p0: 0, rampUp: 2 };
    const demand = [...Array(29).fill(100), 163];
    expect((await run({ demand, units: [cheap, crawler] })).message).toMatch(/^hour 30: .* 3 MW short/);
    expect((await run({ demand: demand.with(29, 160), units: [cheap, crawler] })).status).toBe('optimal');
  });
});

it('has a schedule at the first iteration, and repeats exactly under an iteration limit', async () => {
  const dispatchCase = bundled('dynamic-5');
  expect((await run(dispatchCase, { maxIterations: 1 })).status).toBe('feasible');
  const [first, second] = [
    await run(dispatchCase, { maxIterations: 60 }),
    await run(dispatchCase, { maxIterations: 60 }),
  ];
  expect({ ...second, seconds: 0 }).toEqual({ ...first, seconds: 0 });
});

it('stops at a loose gap target, which the bound has to rise to meet', async () => {
  const result = await run(bundled('dynamic-10'), { gap: 0.005, maxIterations: 400 });
  expect(result).toMatchObject({ status: 'optimal', stoppedBy: 'converged' });
});
