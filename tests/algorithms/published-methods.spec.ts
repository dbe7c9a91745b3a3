import { readFileSync } from 'node:fs';
import dsm from '@valvepoint/algorithms-dsm';
import pso from '@valvepoint/algorithms-pso';
import qpso from '@valvepoint/algorithms-qpso';
import { createRegistry, defineProblem, describeAlgorithm, REPAIRS, solve, verify } from '@valvepoint/core';
import { checkConformance, randomCase } from '@valvepoint/core/testing';
import { bundledCase, listCases } from '@valvepoint/formats';
import { describe, expect, it } from 'vitest';
import de from '../../examples/de-plugin/index.js';

const readJson = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
const plugins = [pso, qpso, dsm, de];
const registry = createRegistry(plugins);
const ids = registry.list().map(({ algorithm }) => algorithm.id);
const swarmIds = ids.filter((id) => !id.endsWith('dsm'));
const optima = readJson('tests/fixtures/reference/optima.json');
const onePeriod = await Promise.all(
  (await listCases())
    .filter(({ name }) => optima.some((row) => row.case === name))
    .map(({ name }) => bundledCase(name)),
);
const valve3 = await bundledCase('valve-3');
const valve13 = await bundledCase('valve-13');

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

  it.each([1, 50, 2000])('keeps a budget of %i evaluations', async (maxEvaluations) => {
    const { status, evaluations } = await solve(registry, valve13, { algorithm, maxEvaluations });
    expect(status).toBe('feasible');
    expect(evaluations).toBeLessThanOrEqual(maxEvaluations + 5);
    // One search ends by itself; the hybrids can only estimate what their searches will need.
    if (algorithm !== 'dsm') expect(evaluations).toBeGreaterThanOrEqual(0.9 * maxEvaluations);
  });

  it('describes every option, and refuses a bad value', async () => {
    const { properties } = describeAlgorithm(registry.get(algorithm)).options;
    for (const option of Object.values(properties)) {
      expect(option).toMatchObject({ description: expect.any(String), default: expect.anything() });
    }
    await expect(solve(registry, valve3, { algorithm, options: { repair: 'magic' } })).rejects.toThrow(
      /options\.repair: must be "slack"/,
    );
  });
});

it.each(ids.filter((id) => id !== 'dsm'))('%s refuses a population past the limit', async (algorithm) => {
  await expect(
    solve(registry, valve13, { algorithm, options: { population: 4_000_000 } }),
  ).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('50,000,000'),
  });
});

it.each(['sqpso', 'edsm', 'dpso-star-edsm'])(
  '%s uses a budget larger than its default run',
  async (algorithm) => {
    const maxEvaluations = 2 * (await solve(registry, valve3, { algorithm })).evaluations;
    expect((await solve(registry, valve3, { algorithm, maxEvaluations })).evaluations).toBeGreaterThan(
      0.9 * maxEvaluations,
    );
  },
);

describe.each(swarmIds)('%s', (algorithm) => {
  const within = (distanceOf, most) => ({
    name: 'narrow',
    violations(point, tolerance) {
      const amount = distanceOf(point) - most;
      return amount > tolerance ? [{ constraint: 'narrow', amount, message: 'too far' }] : [];
    },
  });
  const settings = { algorithm, options: { population: 30, iterations: 300 } };

  it('is led to a feasible region too small to hit by chance', async () => {
    const constraints = [within(([x, y]) => Math.hypot(x - 30, y - 40), 0.5)];
    const problem = defineProblem({
      lower: [-100, -100],
      upper: [100, 100],
      objective: ([x, y]) => Math.hypot(x, y),
      constraints,
    });
    const { cost } = await solve(registry, problem, settings);
    expect(cost).toBeGreaterThan(49.499);
    expect(cost).toBeLessThan(50);
  });

  it('keeps a custom constraint on a dispatch', async () => {
    const constraints = [within(([first]) => Math.abs(first - 450), 1)];
    const { periods } = await solve(registry, valve3, { ...settings, constraints });
    expect(Math.abs(periods[0].dispatch[0] - 450)).toBeLessThanOrEqual(1.000001);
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

describe('asPrinted', () => {
  const optionsOf = async (algorithm, options) =>
    (await solve(registry, valve3, { algorithm, options, maxEvaluations: 50 })).options;

  it.each(ids.filter((id) => id !== 'de'))(
    'leaves %s no rebound, and repeats from its own options',
    async (algorithm) => {
      const printed = await optionsOf(algorithm, { asPrinted: true });
      expect(printed.rebound ?? 1).toBe(1);
      expect(printed.repair).not.toBe('slack');
      expect(await optionsOf(algorithm, printed)).toEqual(printed);
    },
  );

  it('gives way to an option that was changed', async () => {
    expect(await optionsOf('ccpso', { asPrinted: true, rebound: 0.5 })).toMatchObject({
      rebound: 0.5,
      startVelocity: 'random',
      positions: 'repaired',
    });
  });
});
