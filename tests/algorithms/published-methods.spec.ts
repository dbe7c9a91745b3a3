import dsm from '@valvepoint/algorithms-dsm';
import pso from '@valvepoint/algorithms-pso';
import qpso from '@valvepoint/algorithms-qpso';
import { createRegistry, defineProblem, describeAlgorithm, solve } from '@valvepoint/core';
import { bundledCase } from '@valvepoint/formats';
import { describe, expect, it } from 'vitest';
import de from '../../examples/de-plugin/index.js';

const registry = createRegistry([pso, qpso, dsm, de]);
const ids = registry.list().map(({ algorithm }) => algorithm.id);
const swarmIds = ids.filter((id) => !id.endsWith('dsm'));
const valve3 = await bundledCase('valve-3');
const valve13 = await bundledCase('valve-13');

describe.each(ids)('%s', (algorithm) => {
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
