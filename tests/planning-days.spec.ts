// Days with stores, DC links and units that shed load, against a program that shares nothing with the solvers.
import { expect, it } from 'vitest';
import { solve } from '../dist/index.js';
import { planningDay, withHugeLimits } from './support/planning-day.js';
import { planningCost } from './support/planning-model.js';

const SCALES = [{}, {}, { money: 15_000 }, { power: 0.01 }, { money: 1e-3, power: 1000 }];

function dayOf(seed) {
  const { money = 1, power = 1 } = SCALES[seed % SCALES.length];
  return { money, power, day: planningDay(seed, { money, power, switching: seed % 3 === 0 }) };
}

async function expectLeastCost(given, { day, money }, seed) {
  const [result, least] = [await solve(given), await planningCost(day)];
  expect(result.status, `seed ${seed}`).toBe(least === Infinity ? 'infeasible' : 'optimal');
  if (least < Infinity)
    expect(Math.abs(result.cost - least), `seed ${seed}`).toBeLessThan(
      1e-6 * Math.max(money, Math.abs(least)),
    );
  return { ...result, least };
}

it('proves the least cost, and prices each period between the cost of a little less and a little more', async () => {
  let [forcedFlows, negativePrices] = [0, 0];
  for (let seed = 40; seed < 100; seed++) {
    const { day, money, power } = dayOf(seed);
    const { periods, least } = await expectLeastCost(day, { day, money }, seed);
    if (day.network?.lines.some(({ min, max }) => min > 0 || max < 0)) forcedFlows++;
    const running = periods[0]?.running && periods.map((period) => period.running);
    for (const [period, { price, busPrices = [price] }] of periods.entries()) {
      const [bus, step] = [(seed + period) % busPrices.length, 0.01 * power];
      const slopes = [];
      for (const move of [-step, step]) {
        const extraLoad = (at, when) => (at === bus && when === period ? move : 0);
        slopes.push(
          (((await planningCost(day, { running, extraLoad })) - least) / move) * (60 / day.periodMinutes),
        );
      }
      const rounding = (1e-3 * money) / power + (1e-9 * Math.abs(least)) / step;
      expect(busPrices[bus], `seed ${seed}`).toBeGreaterThanOrEqual(Math.min(...slopes) - rounding);
      expect(busPrices[bus], `seed ${seed}`).toBeLessThanOrEqual(Math.max(...slopes) + rounding);
      if (busPrices[bus] < 0) negativePrices++;
    }
  }
  expect(Math.min(forcedFlows, negativePrices)).toBeGreaterThan(10);
});

it('proves the same cost when 1e7 MW or far more stands for no limit', async () => {
  for (let seed = 100; seed < 170; seed++) {
    const drawn = dayOf(seed);
    await expectLeastCost(withHugeLimits(drawn.day, [1e7, 1e9, 1e9, 1e12][seed % 4]), drawn, seed);
  }
});
