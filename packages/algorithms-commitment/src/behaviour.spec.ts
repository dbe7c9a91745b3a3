import plugin from '@valvepoint/algorithms-commitment';
import { createRegistry, solve } from '@valvepoint/core';
import { checkConformance } from '@valvepoint/core/testing';
import { describe, expect, it } from 'vitest';
import { bundled } from '../../../bench/lib/fleets.js';

const registry = createRegistry([plugin]);
const run = (day, settings) => solve(registry, day, settings);
const base = { name: 'base', pmin: 50, pmax: 100, a: 100, b: 10, c: 0, commitment: { initialHours: 5 } };
const peaker = { name: 'peaker', pmin: 20, pmax: 60, a: 50, b: 30, c: 0 };
const peakerWith = (commitment, rest) => ({
  ...peaker,
  ...rest,
  commitment: { initialHours: -9, ...commitment },
});
const outputsOf = ({ periods }) => periods.map(({ dispatch }) => dispatch);
const statesOfUnit = ({ periods }, unit) => periods.map(({ running }) => Number(running[unit])).join('');

async function copiesOfCommit10(count) {
  const { units, demand, reserves } = bundled('commit-10');
  return {
    units: Array.from({ length: count }, () => units.map((unit) => ({ ...unit, name: undefined }))).flat(),
    demand: demand.map((load) => load * count),
    reserves: reserves.map((reserve) => ({ ...reserve, mw: reserve.mw.map((mw) => mw * count) })),
  };
}

it('passes the conformance suite', async () => {
  expect(await checkConformance(plugin)).toEqual([]);
});

it('proves commit-10 by default, with a bound that only rises and a cost that only falls', async () => {
  const steps = [];
  const result = await run(bundled('commit-10'), { onProgress: (step) => steps.push(step) });
  expect(result).toMatchObject({
    algorithm: 'commitment',
    status: 'optimal',
    cost: expect.closeTo(563_937.69, 2),
  });
  const early = steps.find(({ cost }) => cost !== undefined);
  expect(early.cost).toBeLessThan(1.01 * result.cost);
  expect(early.lowerBound).toBeGreaterThan(0.99 * result.cost);
  expect(Math.max(...steps.map(({ lowerBound = 0 }) => lowerBound))).toBeLessThanOrEqual(result.cost);
});

it('counts like units together, and comes within 0.1% of the optimum of ten copies at once', async () => {
  const { status, cost, lowerBound } = await run(await copiesOfCommit10(10), {
    gap: 0.001,
    maxIterations: 100,
  });
  expect(status).toBe('optimal');
  expect(cost).toBeGreaterThanOrEqual(5_597_770.34);
  expect(lowerBound).toBeLessThanOrEqual(5_597_770.35);
});

it('stores the midday sun of island-day for the evening', async () => {
  const { status, periods } = await run(bundled('island-day'), { gap: 0.045 });
  const battery = periods.map(({ dispatch }) => dispatch.at(-1));
  expect(status).toBe('optimal');
  expect(Math.min(...battery.slice(9, 15))).toBeLessThan(-10);
  expect(Math.max(...battery.slice(17, 22))).toBeGreaterThan(10);
});

it('keeps a unit on through a dip when a second start would cost more, and prices the fixed schedule', async () => {
  const day = (cost) => ({
    demand: [130, 90, 130],
    units: [base, peakerWith({ startCosts: [{ afterHours: 0, cost }] })],
  });
  const [cheap, dear] = [await run(day(449)), await run(day(451))];
  expect([statesOfUnit(cheap, 1), statesOfUnit(dear, 1)]).toEqual(['101', '111']);
  expect(dear.cost).toBeCloseTo(451 + 2 * 2050 + 1450, 6);
  expect(dear.periods.map(({ price }) => price)).toEqual(
    [30, 10, 30].map((price) => expect.closeTo(price, 6)),
  );
});

it('switches units off in a single period', async () => {
  const result = await run({ demand: 40, units: [base, peakerWith({})] });
  expect([result.status, outputsOf(result)]).toEqual(['optimal', [[0, 40]]]);
});

it('does not burn a surplus by charging and discharging at once', async () => {
  const storage = {
    energyMax: 10,
    energy0: 10,
    energyEnd: 0,
    chargeEfficiency: 0.5,
    dischargeEfficiency: 0.5,
  };
  const battery = { name: 'battery', pmin: -50, pmax: 50, a: 0, b: 0, c: 0, storage };
  const result = await run({ demand: [45], units: [base, peakerWith({}), battery] });
  expect([result.status, statesOfUnit(result, 0)]).toEqual(['optimal', '0']);
  expect(result.cost).toBeCloseTo(50 + 30 * 40, 6);
});

it('repeats exactly under a count of iterations', async () => {
  const day = await copiesOfCommit10(3);
  const [first, second] = [await run(day, { maxIterations: 16 }), await run(day, { maxIterations: 16 })];
  expect(first).toMatchObject({ status: 'feasible', stoppedBy: 'iterations' });
  expect({ ...second, seconds: 0 }).toEqual({ ...first, seconds: 0 });
});

it('returns its best schedule when it is asked to stop', async () => {
  const stop = new AbortController();
  const onProgress = ({ cost }) => cost !== undefined && stop.abort();
  const result = await run(await copiesOfCommit10(2), { signal: stop.signal, onProgress });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'request' });
});

it('finds the same cost in another currency and unit of power', async () => {
  const { units, demand, reserves } = bundled('commit-10');
  const [money, power] = [1e-4, 1000];
  const scaled = await run({
    demand: demand.map((load) => load * power),
    reserves: reserves.map((reserve) => ({ ...reserve, mw: reserve.mw.map((mw) => mw * power) })),
    units: units.map(({ pmin, pmax, a, b, c, commitment }) => ({
      pmin: pmin * power,
      pmax: pmax * power,
      a: a * money,
      b: (b * money) / power,
      c: (c * money) / power ** 2,
      commitment: {
        ...commitment,
        startCosts: commitment.startCosts.map((entry) => ({ ...entry, cost: entry.cost * money })),
      },
    })),
  });
  expect([scaled.status, scaled.cost / money]).toEqual(['optimal', expect.closeTo(563_937.69, 1)]);
});

describe('an impossible day names the first period, the rule and the amount', () => {
  const battery = { name: 'battery', pmin: -10, pmax: 10, a: 0, b: 0, c: 0 };
  const missed = (demand, by) =>
    `hour 2: demand of ${demand} MW cannot be met: within the units' limits, ramps and minimum times, the closest output is at least ${by}`;
  it.each([
    [missed(20, '20 MW short'), { demand: [60, 20], units: [base] }],
    [missed(170, '10 MW short'), { demand: [90, 170, 500], units: [base, peakerWith({})] }],
    [missed(10, '10 MW over'), { demand: [150, 10, 500], units: [base, peakerWith({ minUp: 3 })] }],
    [
      missed(150, '15 MW short'),
      {
        demand: [50, 150],
        units: [{ ...base, commitment: { mustRun: true } }, peakerWith({ startLimit: 35 })],
      },
    ],
    [
      'hour 3: the reserve "spinning" falls short by at least 5 MW',
      { demand: [90, 90, 145], units: [base, peakerWith({})], reserves: [{ name: 'spinning', mw: 20 }] },
    ],
    [
      'hour 1: "peaker" must run, but its minimum down time keeps it off for another 3 h',
      { demand: [90, 90], units: [base, peakerWith({ mustRun: true, minDown: 12 })] },
    ],
    [
      'hour 2: the energy that "battery" must end with falls short by at least 15 MWh',
      {
        demand: [70, 95],
        units: [base, { ...battery, storage: { energyMax: 50, energy0: 0, energyEnd: 30 } }],
      },
    ],
  ])('%s', async (message, day) => {
    expect(await run(day)).toMatchObject({ status: 'infeasible', message });
  });
});
