import exact from '@valvepoint/algorithms-exact';
import { createRegistry, solve } from '@valvepoint/core';
import { checkConformance } from '@valvepoint/core/testing';
import { expect, it } from 'vitest';
import { bundled, copies, variedFleet, withDenseLoss } from '../../../bench/lib/fleets.js';

const registry = createRegistry([exact]);
const run = (dispatchCase, settings = {}) =>
  solve(registry, dispatchCase, { maxIterations: 5000, ...settings });
const quadratic = (b, c = 0.01) => ({ pmin: 0, pmax: 300, a: 100, b, c });

it('passes the conformance suite', async () => {
  expect(await checkConformance(exact)).toEqual([]);
});

it.each([
  ['equal incremental costs', 300, 14, [200, 100]],
  ['the last MW at capacity', 600, 18, [300, 300]],
  ['the next MW at the minimum', 0, 10, [0, 0]],
])('prices a convex case at %s', async (_, demand, price, dispatch) => {
  const [period] = (await run({ demand, units: [quadratic(10), quadratic(12)] })).periods;
  expect(period.price).toBeCloseTo(price, 9);
  expect(period.dispatch).toEqual(dispatch.map((output) => expect.closeTo(output, 7)));
});

it('finds a negative price', async () => {
  expect((await run({ demand: 100, units: [quadratic(-9, 0), quadratic(-4, 0)] })).periods[0].price).toBe(-9);
});

it('gives no price when no unit can move', async () => {
  const result = await run({
    demand: 0.3,
    units: [0.1, 0.2].map((output) => ({ ...quadratic(10), pmin: output, pmax: output })),
  });
  expect(result.status).toBe('optimal');
  expect(result.periods[0]).not.toHaveProperty('price');
});

it('equates incremental cost times penalty factor with the price', async () => {
  const units = [quadratic(10), quadratic(12)];
  const [{ dispatch, penaltyFactors, price }] = (
    await run({
      demand: 300,
      units,
      loss: {
        B: [
          [3e-4, 1e-4],
          [0, 1e-4],
        ],
      },
    })
  ).periods;
  const delivered = units.map(({ b, c }, unit) => (b + 2 * c * dispatch[unit]) * penaltyFactors[unit]);
  expect(delivered).toEqual([expect.closeTo(price, 5), expect.closeTo(price, 5)]);
});

it('tells twins apart by their losses', async () => {
  const twin = { pmin: 0, pmax: 100, a: 0, b: 10, c: -0.04 };
  const { periods } = await run({
    demand: 99,
    units: [twin, twin],
    loss: {
      B: [
        [9e-4, 0],
        [0, 1e-4],
      ],
    },
  });
  expect(periods[0].dispatch).toEqual([expect.closeTo(0, 6), expect.closeTo(100, 6)]);
});

it('streams a falling cost and a rising bound, and stops early with a true gap', async () => {
  const seen = [];
  const stopped = await run(bundled('valve-13'), {
    maxIterations: 20,
    onProgress: (progress) => seen.push(progress),
  });
  expect(stopped).toMatchObject({ status: 'feasible', stoppedBy: 'iterations' });
  expect(stopped.lowerBound).toBeLessThan(17963.8292);
  expect(seen.map(({ cost }) => cost)).toEqual(
    seen.map(({ cost }) => cost).sort((left, right) => right - left),
  );
  expect(seen.at(-1).lowerBound).toBeGreaterThan(seen[0].lowerBound);
});

it('has a dispatch and a true bound while a large loss matrix is still being factorised', async () => {
  const fleet = withDenseLoss(variedFleet(400, 0.1, 1), 1);
  const [early, proven] = [await run(fleet, { maxIterations: 8 }), await run(fleet)];
  expect([early.status, proven.status]).toEqual(['feasible', 'optimal']);
  expect(early.lowerBound).toBeLessThan(proven.cost);
  expect(early.cost).toBeLessThan(1.001 * proven.cost);
});

it('closes a gap target of 0', async () => {
  expect(await run(bundled('valve-40'), { gap: 0 })).toMatchObject({ status: 'optimal', gap: 0 });
});

it('proves by search that zones and losses together leave no dispatch', async () => {
  const { status, message } = await run({
    demand: 100,
    units: [{ ...quadratic(10), zones: [[100, 150]] }],
    loss: { B: [[1e-4]] },
  });
  expect([status, message]).toEqual(['infeasible', expect.stringMatching(/prohibited zones.* 1 MW short/)]);
});

it('proves that all-or-nothing units of even sizes cannot meet an odd demand', async () => {
  const units = Array.from({ length: 36 }, (_, index) => {
    const size = 50 + 2 * ((index * 7) % 53);
    return { ...quadratic(10 + index / 1000, 0), pmax: size, zones: [[0, size]] };
  });
  const { status, message } = await run({ demand: 1811, units }, { maxIterations: 200_000 });
  expect([status, message]).toEqual(['infeasible', expect.stringMatching(/zones.* 1 MW (short|over)/)]);
  expect((await run({ demand: 1810, units }, { maxIterations: 200_000 })).status).toBe('optimal');
});

it('handles a hundred thousand valve points', async () => {
  const result = await run({
    demand: 300,
    units: [10, 12].map((b) => ({ ...quadratic(b), e: 0.5, f: 1000 })),
  });
  expect(result.status).toBe('optimal');
  expect(result.cost).toBeGreaterThanOrEqual(3900);
  expect(result.cost).toBeLessThan(3900.5);
});

it.each([
  ['near twins', variedFleet(160, 0.001, 1)],
  ['varied units', variedFleet(1000, 0.1, 2)],
  ['one design', { demand: 100 * 333.3, units: Array(100).fill(bundled('valve-13').units[0]) }],
  ['many copies', copies('multifuel-10', 128)],
  ['dense losses', withDenseLoss(bundled('valve-40'), 1)],
])('proves a fleet of %s within a few thousand iterations', async (_, fleet) => {
  expect((await run(fleet)).status).toBe('optimal');
});

it('gets one optimum for near twins by either method', async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const fleet = variedFleet(80, 0.001, seed);
    const [tree, convolution] = [
      await run(fleet, { options: { method: 'tree' }, maxIterations: 1e6 }),
      await run(fleet, { options: { method: 'convolution' } }),
    ];
    expect([tree.status, convolution.status]).toEqual(['optimal', 'optimal']);
    expect(Math.max(tree.lowerBound, convolution.lowerBound)).toBeLessThanOrEqual(
      Math.min(tree.cost, convolution.cost) + 1e-5,
    );
  }
});
