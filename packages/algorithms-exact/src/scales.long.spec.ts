import exact from '@valvepoint/algorithms-exact';
import { allowedRanges, createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { randomCase } from '@valvepoint/core/testing';
import { expect, it } from 'vitest';
import { randomScales, rescale, withUnusedPenalty, withUnusedUnit } from '../../../tests/support/rescale.js';

const registry = createRegistry([exact]);
const run = (dispatchCase, settings) => solve(registry, dispatchCase, { maxIterations: 50_000, ...settings });
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function expectSameAnswer(result, plain, money, seed) {
  const size = plain.periods[0].unitCosts.reduce((sum, cost) => sum + Math.abs(cost), 1);
  expect(result.status, `seed ${seed}`).toBe('optimal');
  expect(Math.abs(result.cost / money - plain.cost) / size, `seed ${seed}`).toBeLessThan(2e-7);
}

it('gives the same answer in any currency and unit of power', async () => {
  for (const seed of seeds(250)) {
    const dispatchCase = randomCase(seed).case;
    const { money, power } = randomScales(createRandom(seed, 'scales'));
    expectSameAnswer(await run(rescale(dispatchCase, money, power)), await run(dispatchCase), money, seed);
  }
});

it('gives the same answer beside a penalty that is never paid', async () => {
  for (const seed of seeds(250)) {
    const random = createRandom(seed, 'penalty');
    const dispatchCase = randomCase(seed).case;
    const { money, power } = randomScales(random);
    const penalised = withUnusedPenalty(rescale(dispatchCase, money, power), random, money);
    const plain = await run(dispatchCase);
    const options = { method: seed % 4 === 0 ? 'convolution' : 'auto' };
    expectSameAnswer(await run(penalised, { options }), plain, money, seed);
    // Shedding a hair of load can let a unit reach a far cheaper segment, so this may cost less.
    const shedding = await run(withUnusedUnit(penalised, random, money, power));
    expect(shedding.status, `seed ${seed}`).toBe('optimal');
    expect(shedding.cost / money, `seed ${seed}`).toBeLessThan(
      plain.cost + 2e-7 * Math.abs(plain.cost) + 1e-6,
    );
  }
});

it('meets a demand that lies a rounding error from what the ends of the ranges deliver', async () => {
  for (const seed of seeds(250)) {
    const random = createRandom(seed, 'edges');
    const { case: base } = randomCase(seed, { units: 1 + (seed % 3) });
    const units = base.units.map((unit) => ({ ...unit, p0: undefined }));
    const ends = units
      .map((unit) => allowedRanges(unit).flat())
      .map((all) => all[Math.floor(random() * all.length)]);
    const delivered = verify({ ...base, units, demand: 0 }, ends).periods[0].surplus;
    const demand = delivered + (2 * random() - 1) * 9e-8;
    const options = { method: seed % 2 === 0 ? 'convolution' : 'auto' };
    expect((await run({ ...base, units, demand }, { options })).status, `seed ${seed}`).toBe('optimal');
  }
});
