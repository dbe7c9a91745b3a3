import { readFileSync } from 'node:fs';
import exact from '@valvepoint/algorithms-exact';
import { createRegistry, solve } from '@valvepoint/core';
import { describe, expect, it } from 'vitest';
import { bundled, ruledFleet, variedFleet } from '../../../bench/lib/fleets.js';

const references = JSON.parse(
  readFileSync(new URL('../../../tests/fixtures/reference/coupled.json', import.meta.url), 'utf8'),
);
const registry = createRegistry([exact]);
const run = (dispatchCase, settings = {}) =>
  solve(registry, dispatchCase, { maxIterations: 2000, ...settings });
const quadratic = (b, more = {}) => ({ pmin: 0, pmax: 300, a: 100, b, c: 0.01, ...more });
const pair = (demand, rules, more = {}) => ({
  demand,
  units: [quadratic(10, more), quadratic(12, more)],
  ...rules,
});
const capped = (name, cap) => ({ ...bundled(name), pollutants: { total: { unit: 't', cap } } });
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));

describe('the standard cases', () => {
  it.each(references.filter(({ args }) => args))(
    'proves $case $args',
    async ({ case: name, args, cost, status }) => {
      const [flag, value] = args;
      const dispatchCase =
        flag === '--emission-cap' ? capped(name, Number(value.split('=')[1])) : bundled(name);
      if (flag === '--reserve') dispatchCase.reserves[0].mw = Number(value);
      const result = await run(dispatchCase);
      expect(result.status).toBe(status ?? 'optimal');
      if (!status) expect(Math.abs(result.cost / cost - 1)).toBeLessThan(1e-7);
    },
  );

  it.each(references.filter(({ leastEmission }) => leastEmission))(
    'finds the least emission of $case, and proves caps on either side of it',
    async ({ case: name, leastEmission }) => {
      const units = bundled(name).units.map((unit) => ({ ...unit, a: 0, b: 0, c: 0, e: 0 }));
      const { status, cost: least } = await run({
        ...bundled(name),
        units,
        pollutants: { total: { price: 1 } },
      });
      expect([status, least / leastEmission]).toEqual(['optimal', expect.closeTo(1, 8)]);
      for (const room of [1e-7, 0, -1e-9])
        expect((await run(capped(name, least * (1 + room)))).status).toBe('optimal');
      expect((await run(capped(name, least * (1 - 1e-7)))).status).toBe('infeasible');
      const { message } = await run(capped(name, least / 2));
      expect(message).toContain(`the best that can be attained is ${Number(least.toFixed(4))} t/h`);
    },
  );
});

describe('prices', () => {
  const gas = { name: 'gas', weights: { G1: 1 }, max: 150 };

  it('are exact on a convex case, as is the dispatch', async () => {
    const [period] = (await run(pair(300, { constraints: [gas] }))).periods;
    expect(period).toMatchObject({
      price: 15,
      dispatch: near([150, 150]),
      binding: [{ name: 'gas', price: 2 }],
    });
    const [loose] = (await run(pair(310, { constraints: [{ ...gas, max: 290 }] }))).periods;
    expect(loose).toMatchObject({ price: 14.1, dispatch: near([205, 105]), binding: [] });
  });

  it('are for an hour, whatever the length of the period', async () => {
    const { cost, periods } = await run(pair(300, { constraints: [gas], periodMinutes: 15 }));
    expect(cost).toBeCloseTo(3950 / 4, 6);
    expect(periods[0]).toMatchObject({ price: 15, binding: [{ price: 2 }] });
  });

  it.each([
    ['the last MW at capacity', 600, 18],
    ['the next MW at the minimum', 0, 10],
  ])('are those of %s', async (_, demand, price) => {
    const [period] = (await run(pair(demand, { constraints: [{ ...gas, max: 400 }] }))).periods;
    expect(period.price).toBeCloseTo(price, 4);
  });

  it('match the change in cost for a little more demand and a little less cap, with losses', async () => {
    const base = capped('emission-6-loss', 0.205);
    const slope = async (change, step) =>
      ((await run(change(step))).cost - (await run(change(-step))).cost) / (2 * step);
    const [{ price, binding }] = (await run(base)).periods;
    expect(await slope((step) => ({ ...base, demand: base.demand + step }), 0.01)).toBeCloseTo(price, 4);
    expect(
      (await slope((step) => capped('emission-6-loss', 0.205 - step), 1e-5)) / binding[0].price,
    ).toBeCloseTo(1, 4);
  });
});

describe('an impossible case', () => {
  it('names the rule, and the best that can be attained', async () => {
    const { message } = await run({ ...bundled('reserve-15'), reserves: [{ name: 'spinning', mw: 391 }] });
    expect(message).toBe(
      'the reserve "spinning" cannot be kept while the demand is met: the best that can be attained is 390 MW, 1 MW short of 391 MW',
    );
  });

  it('names just the rules that conflict, when each alone can be kept', async () => {
    const constraints = [
      { name: 'east', weights: { G1: 1 }, max: 100 },
      { name: 'harmless', weights: { G1: 1, G2: 2 }, max: 900 },
      { name: 'west', weights: { G2: 1 }, max: 170 },
    ];
    const { message } = await run(pair(300, { constraints }));
    expect(message).toMatch(
      /"west" and .*"east" cannot be kept together.* 200 MW, 30 MW above its limit of 170 MW/,
    );
    expect(message).not.toContain('harmless');
  });

  it('allows for a zone that the convex relaxation does not see', async () => {
    const constraints = [{ name: 'band', weights: { G1: 1 }, min: 120, max: 150 }];
    const { message } = await run(pair(300, { constraints }, { zones: [[100, 200]] }));
    expect(message).toMatch(/"band" cannot be kept.* 100 MW, 20 MW short of 120 MW/);
  });

  it('blames no rule if the demand alone cannot be met', async () => {
    const loss = {
      B: [
        [1e-4, 0],
        [0, 1e-4],
      ],
    };
    const { message } = await run(
      pair(200, { loss, reserves: [{ name: 'up', mw: 1 }] }, { zones: [[10, 298]], pmin: 10 }),
    );
    expect(message).toMatch(/^demand of 200 MW cannot be met because of prohibited zones/);
  });

  it('is not one that misses by a rounding error', async () => {
    const { status, cost } = await run({
      ...bundled('reserve-15'),
      reserves: [{ name: 'spinning', mw: 390 + 5e-8 }],
    });
    const met = await run({ ...bundled('reserve-15'), reserves: [{ name: 'spinning', mw: 390 }] });
    expect([status, cost]).toEqual(['optimal', expect.closeTo(met.cost, 3)]);
  });
});

it("proves a library user's constraint from its rows", async () => {
  const constraint = {
    name: 'circle',
    violations: ([first, second]) =>
      first ** 2 + second ** 2 >= 62_500 - 1e-6
        ? []
        : [{ constraint: 'circle', amount: 1, message: 'inside' }],
    rows: () => [{ name: 'circle', terms: [0, 1].map((unit) => ({ unit, c: 1 })), min: 62_500 }],
  };
  const { status, periods } = await run(pair(310), { constraints: [constraint] });
  expect([status, periods[0].dispatch]).toEqual(['optimal', near([240, 70], 3)]);
});

it('keeps the limits of the period', async () => {
  const { periods } = await run(
    pair(300, { reserves: [{ name: 'up', mw: 20, units: ['G1'] }] }, { maxByPeriod: [180] }),
  );
  expect(periods[0].dispatch).toEqual(near([160, 140]));
});

it('streams bounds that stay under the optimum, and can be stopped with a true gap', async () => {
  const fleet = ruledFleet(200, 0.1, 3);
  const bounds = [];
  const { status, cost } = await run(fleet, { onProgress: ({ lowerBound }) => bounds.push(lowerBound) });
  expect(status).toBe('optimal');
  expect(new Set(bounds).size).toBeGreaterThan(3);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(cost);
  const stopped = await run(fleet, { maxIterations: 2 });
  expect(stopped.status).toBe('feasible');
  expect(stopped.lowerBound).toBeLessThan(cost);
});

it('proves 1,000 varied units under a reserve and a cap that both bind', async () => {
  const { status, periods } = await run(ruledFleet(1000, 0.1, 2), { gap: 1e-6 });
  expect(status).toBe('optimal');
  expect(periods[0].binding.filter(({ price }) => price > 0)).toHaveLength(2);
});

it('finds the few units that matter in a large fleet whose root is far from any dispatch', async () => {
  const rules = { reserves: [{ name: 'spinning', mw: 25_000 }], pollutants: { total: { cap: 7e6 } } };
  const { status } = await run(
    { ...ruledFleet(1000, 0.1, 12), ...rules },
    { gap: 1e-6, maxEvaluations: 2500 },
  );
  expect(status).toBe('optimal');
});

it('proves near twins as well beside a reserve that does not bind', async () => {
  const fleet = variedFleet(160, 0.001, 1);
  const { status, cost } = await run({ ...fleet, reserves: [{ name: 'up', mw: 10 }] }, { gap: 1e-6 });
  expect([status, cost / (await run(fleet, { gap: 1e-6 })).cost]).toEqual(['optimal', expect.closeTo(1, 5)]);
});

it('takes in only those of many constraints that matter, and names them if they conflict', async () => {
  const limit = (unit, max) => ({ name: `${unit} under ${max}`, weights: { [unit]: 1 }, max });
  const constraints = Array.from({ length: 999 }, (_, index) => limit('G1', 150 + index / 10));
  const [period] = (await run(pair(300, { constraints }))).periods;
  expect(period).toMatchObject({ dispatch: near([150, 150]), binding: [{ name: 'G1 under 150', price: 2 }] });
  const { message } = await run(pair(300, { constraints: [...constraints, limit('G2', 149.95)] }));
  expect(message).toMatch(/^the constraint "G2 under 149.95" and the constraint "G1 under 150" cannot/);
});
