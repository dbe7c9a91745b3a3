import horizon from '@valvepoint/algorithms-horizon';
import { createRegistry, solve } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { bundled } from '../../../bench/lib/fleets.js';

const registry = createRegistry([horizon]);

it('comes near the published dynamic-10 cost, with a bound above the hourly optima', async () => {
  const { status, cost, lowerBound } = await solve(registry, bundled('dynamic-10'), { maxIterations: 250 });
  expect(status).toBe('feasible');
  expect(cost).toBeLessThan(1_017_000);
  expect(lowerBound).toBeGreaterThan(1_011_200);
});

it.each([
  ['reserve-dynamic-10', 1_018_000, 0.008],
  ['emission-dynamic-10', 2_465_000, 0.003],
])('schedules %s with a true gap', async (name, mostCost, widestGap) => {
  const { status, cost, gap } = await solve(registry, bundled(name), { maxIterations: 100 });
  expect(status).toBe('feasible');
  expect(cost).toBeLessThan(mostCost);
  expect(gap).toBeLessThan(widestGap);
});
