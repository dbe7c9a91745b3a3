import horizon from '@valvepoint/algorithms-horizon';
import { createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { randomHorizon } from '../../../tests/support/random-horizon.js';
import { randomScales, rescale, withUnusedPenalty, withUnusedUnit } from '../../../tests/support/rescale.js';

const registry = createRegistry([horizon]);
const run = (dispatchCase, maxIterations) => solve(registry, dispatchCase, { maxIterations });

function disguise(dispatchCase, seed) {
  const random = createRandom(seed, 'scales');
  const { money, power } = randomScales(random);
  const scaled = rescale(dispatchCase, money, power);
  const penalised = seed % 2 === 0 ? scaled : withUnusedPenalty(scaled, random, money);
  return { money, power, penalised, shedding: withUnusedUnit(penalised, random, money, power) };
}

it('meets a planted schedule in any currency and unit of power, beside penalties that are never paid', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const shape = { units: 2 + (seed % 5), periods: 3 + (seed % 8), losses: seed % 3 === 0 };
    const { case: plain, walk } = randomHorizon(seed, shape);
    const { money, penalised, shedding } = disguise(plain, seed);
    const known = verify(plain, walk).cost;
    const { cost, lowerBound = -Infinity } = await run(seed % 5 === 0 ? shedding : penalised, 16);
    expect(cost, `seed ${seed}`).toBeDefined();
    expect(lowerBound / money, `seed ${seed}`).toBeLessThanOrEqual(known + 1e-6 * Math.abs(known));
  }
});

it('proves the same optimum at every scale', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const convex = seed % 3 > 0;
    const shape = convex ? { units: 2 + (seed % 5), periods: 6 } : { units: 2, periods: 2 };
    const plain = randomHorizon(seed, { ...shape, convex, losses: seed % 6 === 0 }).case;
    const { money, penalised, shedding } = disguise(plain, seed);
    const [first, second] = [await run(plain, 400), await run(seed % 6 === 1 ? shedding : penalised, 400)];
    expect([first.status, second.status], `seed ${seed}`).toEqual(['optimal', 'optimal']);
    expect(second.cost / money / first.cost, `seed ${seed}`).toBeCloseTo(1, 6);
  }
});
