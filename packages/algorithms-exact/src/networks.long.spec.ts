import exact from '@valvepoint/algorithms-exact';
import { createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { randomNetworkCase } from '@valvepoint/core/testing';
import { describe, expect, it } from 'vitest';
import { bundled } from '../../../bench/lib/fleets.js';
import { angleModelCost } from '../../../tests/support/angle-model.js';

const registry = createRegistry([exact]);
const SCALES = [
  [1, 1],
  [1e4, 1],
  [1e-3, 1],
  [1, 1e3],
  [1, 1e-2],
];

/** The same case in another currency and unit of power. */
function scaled(original, money, power) {
  const copy = structuredClone(original);
  const scale = (rows, keys, factor) =>
    rows.forEach((row) => keys.forEach((key) => row[key] !== undefined && (row[key] *= factor)));
  copy.network.baseMVA = 100 * power;
  scale([copy, ...copy.network.buses, ...copy.network.lines], ['demand', 'limit', 'min', 'max'], power);
  scale(copy.units, ['pmin', 'pmax'], power);
  ['a', 'b', 'c'].forEach((key, degree) => scale(copy.units, [key], money / power ** degree));
  return copy;
}

function changed(original, change) {
  const copy = structuredClone({ ...original, demand: undefined });
  change(copy.network);
  return copy;
}

describe.each(['auto', 'linear'])('convex costs by the method %s', (method) => {
  const solved = (given) => solve(registry, given, { options: { method } });

  it('agree with an angle model, at several scales, and so does infeasibility', async () => {
    const statuses = { optimal: 0, infeasible: 0 };
    for (let seed = 1; seed <= 150; seed++) {
      const { case: random } = randomNetworkCase(seed, seed % 25 === 0 ? { buses: 16, units: 12 } : {});
      if (seed % 3 === 0) for (const line of random.network.lines) line.limit &&= 0.7 * line.limit;
      const least = await angleModelCost(random);
      const [money, power] = SCALES[seed % SCALES.length];
      const given = scaled(random, money, power);
      const { status, cost, lowerBound, periods, message } = await solved(given);
      expect(status, `seed ${seed}`).toBe(least === Infinity ? 'infeasible' : 'optimal');
      statuses[status]++;
      if (status === 'infeasible') {
        expect(message, `seed ${seed}`).toMatch(/"[LB]\d+".* MW/);
        continue;
      }
      expect(Math.abs(cost / money - least), `seed ${seed}`).toBeLessThan(2e-5 + 2e-7 * Math.abs(least));
      expect(lowerBound / money).toBeLessThan(least + 1e-6);
      expect(verify(given, periods[0].dispatch).violations).toEqual([]);
    }
    expect(statuses.optimal).toBeGreaterThan(100);
    expect(statuses.infeasible).toBeGreaterThan(10);
  });

  it('price each bus and binding line between the cost of a little less and a little more', async () => {
    const step = 0.01;
    let pricedLines = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const { case: random } = randomNetworkCase(seed);
      const { cost, periods } = await solved(random);
      const [{ busPrices, binding, price, demand }] = periods;
      const expectSlope = async (expected, change) => {
        for (const move of [-step, step]) {
          const { cost: moved = Infinity } = await solved(
            changed(random, (network) => change(network, move)),
          );
          expect((moved - cost - expected * move) / step, `seed ${seed}`).toBeGreaterThan(-2e-3);
          if (moved < Infinity) expect((moved - cost) / move, `seed ${seed}`).toBeCloseTo(expected, 0);
        }
      };
      const { buses, security } = random.network;
      for (const bus of buses.keys())
        await expectSlope(busPrices[bus], (network, move) => (network.buses[bus].demand += move));
      expect(buses.reduce((sum, bus, at) => sum + bus.demand * busPrices[at], 0) / demand).toBeCloseTo(
        price,
        9,
      );
      for (const name of new Set(binding.map((entry) => entry.name))) {
        const own = binding.filter((entry) => entry.name === name);
        const saving = own.reduce(
          (sum, entry) => sum + entry.price * (entry.outage ? security.limitFactor : 1),
          0,
        );
        if (saving > 0) pricedLines++;
        await expectSlope(-saving, ({ lines }, move) => {
          const line = lines.find((each) => each.name === name);
          Object.assign(
            line,
            line.limit ? { limit: line.limit + move } : { min: line.min - move, max: line.max + move },
          );
        });
      }
    }
    expect(pricedLines).toBeGreaterThan(15);
  });
});

it('both methods agree on networks with a reserve and a cap', async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const { case: random, witness } = randomNetworkCase(seed);
    random.units.forEach((unit, at) => {
      unit.reserveMax = 30;
      unit.emissions = { nox: { b: 1 + (at % 3), c: 0.01 * (at % 2), exp: { scale: 1, rate: 0.02 } } };
    });
    random.reserves = [{ name: 'spinning', mw: 22 * random.units.length }];
    random.pollutants = {
      nox: { cap: 0.97 * verify(random, witness).periods[0].emissions.nox, price: seed % 2 },
    };
    const tree = await solve(registry, random, { options: { method: 'tree' } });
    const linear = await solve(registry, random, { options: { method: 'linear' } });
    expect(linear.status, `seed ${seed}`).toBe(tree.status);
    if (tree.cost) expect(linear.cost / tree.cost).toBeCloseTo(1, 6);
    statuses.add(tree.status);
  }
  expect([...statuses].sort()).toEqual(['infeasible', 'optimal']);
});

it('a network on which most lines are overloaded is handed to the linear program', async () => {
  const random = createRandom(1);
  const names = Array.from({ length: 160 }, (_, bus) => `B${bus}`);
  const lines = names.flatMap((from, bus) =>
    [1, 17].map((step) => ({
      name: `${bus}+${step}`,
      from,
      to: names[(bus + step) % 160],
      reactance: 0.05 + random(),
      limit: 9,
    })),
  );
  const units = names.map((bus) => ({
    bus,
    pmin: 0,
    pmax: 100,
    a: 0,
    b: 10 + 30 * random(),
    c: 0.02 * random(),
  }));
  const given = { units, network: { buses: names.map((name) => ({ name, demand: 40 })), lines } };
  const result = await solve(registry, given, { timeLimit: 100 });
  expect(result.status).toBe('optimal');
  expect(result.periods[0].binding.length).toBeGreaterThan(130);
  expect(result.cost).toBe(
    (await solve(registry, given, { options: { method: 'linear' }, timeLimit: 100 })).cost,
  );
});

it('no dispatch on a grid is cheaper than the proven one with valve points', async () => {
  let compared = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const { case: random } = randomNetworkCase(seed, { units: 2, valvePoints: true });
    const { status, cost } = await solve(registry, random);
    expect(status).toBe('optimal');
    const [{ pmin, pmax }] = random.units;
    for (let step = 0; step <= 100; step++) {
      const first = pmin + ((pmax - pmin) * step) / 100;
      const checked = verify(random, [first, random.demand - first]);
      if (!checked.feasible) continue;
      expect(checked.cost, `seed ${seed}`).toBeGreaterThan(cost - 2e-7 * Math.abs(cost));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(300);
});

it('the bundled network is proven, costs more when secure, and lists its spur even when impossible', async () => {
  const plain = bundled('network-9');
  const secure = (limitFactor) =>
    solve(registry, { ...plain, network: { ...plain.network, security: { limitFactor } } });
  const [intact, secured, impossible] = [await solve(registry, plain), await secure(1.2), await secure(0.3)];
  expect([intact.status, secured.status, impossible.status]).toEqual(['optimal', 'optimal', 'infeasible']);
  expect(secured.cost).toBeGreaterThan(intact.cost);
  expect(secured.periods[0].binding.some(({ outage, price }) => outage && price > 0)).toBe(true);
  for (const { islandingOutages, notes } of [secured, impossible]) {
    expect(islandingOutages).toEqual(['Harbour-Point']);
    expect(notes.join()).toContain('"Harbour-Point"');
  }
  await expect(solve(registry, plain, { options: { method: 'linear' } })).rejects.toThrow(
    'needs convex costs',
  );
});
