import exact from '@valvepoint/algorithms-exact';
import { createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { randomNetworkCase, randomRuledCase } from '@valvepoint/core/testing';
import { expect, it } from 'vitest';
import { randomScales, withUnusedPenalty } from '../../../tests/support/rescale.js';
import { rescaleRuled, searchRuled, tightened } from '../../../tests/support/ruled-cases.js';

const registry = createRegistry([exact]);
const run = (dispatchCase) => solve(registry, dispatchCase, { maxIterations: 1000 });
const seeds = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);
const sizeOf = ({ periods }) => periods[0].unitCosts.reduce((sum, cost) => sum + Math.abs(cost), 1);

function expectSameCost(result, plain, money, seed) {
  expect([result.status, plain.status], `seed ${seed}`).toEqual(['optimal', 'optimal']);
  expect(Math.abs(result.cost / money - plain.cost) / sizeOf(plain), `seed ${seed}`).toBeLessThan(2e-7);
}

it('is never beaten by a grid search, under any mix of rules', async () => {
  const seen = { losses: 0, negativePrices: 0, both: 0, matched: 0 };
  for (const seed of seeds(360)) {
    const { case: dispatchCase, witness } = randomRuledCase(seed, { units: 2 + (seed % 3) });
    const result = await run(dispatchCase);
    expect(result.status, `seed ${seed}`).toBe('optimal');
    const searched = searchRuled(dispatchCase, [witness], createRandom(seed), 200);
    const known = Math.min(searched, verify(dispatchCase, witness).cost);
    expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(known + 1e-9 * sizeOf(result));
    const isNegative = result.periods[0].price < 0;
    if (dispatchCase.loss) seen.losses++;
    if (isNegative) seen.negativePrices++;
    if (isNegative && dispatchCase.loss) seen.both++;
    if (searched - result.cost < 1e-3 * sizeOf(result)) seen.matched++;
  }
  expect(Math.min(seen.losses, seen.negativePrices, seen.both)).toBeGreaterThan(15);
  // The search is good enough to show up a wrong bound.
  expect(seen.matched).toBeGreaterThan(280);
});

it('calls a case impossible only if a grid search finds nothing, and says by how much', async () => {
  let impossible = 0;
  for (const seed of seeds(200, 1000)) {
    const random = createRandom(seed);
    const { case: loose, witness } = randomRuledCase(seed, { units: 2 + (seed % 2) });
    const dispatchCase = tightened(loose, random);
    const known = searchRuled(dispatchCase, [witness], random, 100);
    const result = await run(dispatchCase);
    if (result.status === 'infeasible') {
      impossible++;
      expect([known, result.message], `seed ${seed}`).toEqual([
        Infinity,
        expect.stringMatching(/can be attained|would be/),
      ]);
    } else {
      expect(result.status, `seed ${seed}`).toBe('optimal');
      expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(known + 1e-9 * sizeOf(result));
    }
  }
  expect(impossible).toBeGreaterThan(50);
});

it('gives the same answer in any currency and unit of power or mass, and beside a penalty that is never paid', async () => {
  for (const seed of seeds(200, 200)) {
    const random = createRandom(seed, 'scales');
    const { case: plain } =
      seed % 4 === 0 ? randomNetworkCase(seed, { valvePoints: true }) : randomRuledCase(seed);
    const { money, power } = randomScales(random);
    const scaled = rescaleRuled(plain, money, power, 10 ** (12 * random() - 6));
    const varied = seed % 2 === 0 ? scaled : withUnusedPenalty(scaled, random, money);
    expectSameCost(await run(varied), await run(plain), money, seed);
  }
});

it('keeps units in order only while no line tells them apart', async () => {
  for (const seed of seeds(100)) {
    const { case: network } = randomNetworkCase(seed, { units: 4, valvePoints: true });
    const [{ b, c, e, f }] = network.units;
    const fleet = (step) =>
      network.units.map(({ bus }, unit) => ({ bus, pmin: 0, pmax: 240 + unit * step, a: 0, b, c, e, f }));
    expectSameCost(
      await run({ ...network, units: fleet(0) }),
      await run({ ...network, units: fleet(1e-9) }),
      1,
      seed,
    );
  }
});
