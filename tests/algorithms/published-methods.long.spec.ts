import { readFileSync } from 'node:fs';
import dsm from '@valvepoint/algorithms-dsm';
import pso from '@valvepoint/algorithms-pso';
import qpso from '@valvepoint/algorithms-qpso';
import { createRegistry, REPAIRS, solve, verify } from '@valvepoint/core';
import { checkConformance, randomCase } from '@valvepoint/core/testing';
import { bundledCase, listCases } from '@valvepoint/formats';
import { describe, expect, it } from 'vitest';
import de from '../../examples/de-plugin/index.js';

const plugins = [pso, qpso, dsm, de];
const registry = createRegistry(plugins);
const ids = registry.list().map(({ algorithm }) => algorithm.id);
const optima = JSON.parse(
  readFileSync(new URL('../fixtures/reference/optima.json', import.meta.url), 'utf8'),
);
const onePeriod = await Promise.all(
  (await listCases())
    .filter(({ name }) => optima.some((row) => row.case === name))
    .map(({ name }) => bundledCase(name)),
);

it.each(plugins)('$name passes the conformance suite', async (plugin) => {
  expect(await checkConformance(plugin, { maxIterations: 6 })).toEqual([]);
});

describe.each(ids)('%s', (algorithm) => {
  it('returns a verified dispatch on the bundled cases whose only row is the balance', async () => {
    for (const bundled of onePeriod) {
      const { cost, periods } = await solve(registry, bundled, { algorithm, maxEvaluations: 1000 });
      const optimum = optima.find((row) => row.case === bundled.name && row.demand === bundled.demand).cost;
      expect(verify(bundled, periods[0].dispatch).violations).toEqual([]);
      expect(cost).toBeGreaterThan(optimum * (1 - 1e-8));
    }
  });

  it('returns a verified dispatch on random mixes of features, under every repair', async () => {
    for (let seed = 1; seed <= 40; seed++) {
      const mixed = randomCase(1000 * ids.indexOf(algorithm) + seed).case;
      const options = { repair: REPAIRS[seed % REPAIRS.length] };
      const { periods } = await solve(registry, mixed, { algorithm, seed, options, maxEvaluations: 800 });
      expect(verify(mixed, periods[0].dispatch).violations).toEqual([]);
    }
  });
});

it.each([
  ['sqpso', 'valve-40', 121723.2 * 1.0035],
  ['dpso-star-edsm', 'valve-40', 121412.8 * 1.0002],
  ['dsm', 'zones-15', 32704.45 * 1.0002],
])('%s comes near the published cost on %s', async (algorithm, name, floor) => {
  expect((await solve(registry, await bundledCase(name), { algorithm })).cost).toBeLessThan(floor);
});

it.each([
  ['ccpso', { positions: 'repaired' }],
  ['tvo-pso', { poorPosition: 'after' }],
])('%s does better on valve-40 by default than with %j', async (algorithm, options) => {
  const valve40 = await bundledCase('valve-40');
  const total = async (settings) => {
    let sum = 0;
    for (const seed of [1, 2, 3])
      sum += (await solve(registry, valve40, { algorithm, seed, ...settings })).cost;
    return sum;
  };
  expect(await total({})).toBeLessThan(await total({ options }));
});
