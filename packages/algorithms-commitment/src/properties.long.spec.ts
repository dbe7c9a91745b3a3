import commitment from '@valvepoint/algorithms-commitment';
import { createRegistry, parseCase, solve } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { enumerate } from '../../../tests/commitment/enumerate.js';
import { randomDay } from '../../../tests/commitment/random-day.js';

const registry = createRegistry([commitment]);
const DAYS = 20;

it.each([
  ['MW and dollars', 0, {}],
  ['per unit', 100, { power: 0.01 }],
  ['rupiah', 200, { money: 15_000 }],
  ['kW and thousands', 300, { power: 1000, money: 1e-3 }],
])('proves small days in %s, and enumeration finds nothing better', async (_, first, scale) => {
  let matched = 0;
  for (let seed = first; seed < first + DAYS; seed++) {
    const { day, step } = randomDay(seed, scale);
    const { status, cost, lowerBound, message } = await solve(registry, day, { maxIterations: 5000 });
    if (status === 'infeasible') {
      expect(enumerate(parseCase(day), step), `seed ${seed}: ${message}`).toBeUndefined();
      continue;
    }
    expect(status, `seed ${seed}`).toBe('optimal');
    const rounding = 1e-8 * Math.max(1, Math.abs(cost));
    const cheapest = enumerate(parseCase(day), step, cost + rounding);
    expect(cheapest ?? Infinity, `seed ${seed}`).toBeGreaterThan(lowerBound - rounding);
    if (cheapest !== undefined) matched++;
  }
  // Where the optimum lies on the grid, the comparison is exact.
  expect(matched).toBeGreaterThanOrEqual(DAYS / 5);
});
