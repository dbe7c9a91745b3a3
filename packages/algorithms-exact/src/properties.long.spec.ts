import exact from '@valvepoint/algorithms-exact';
import { createRandom, createRegistry, solve, verify } from '@valvepoint/core';
import { randomCase } from '@valvepoint/core/testing';
import { expect, it } from 'vitest';
import { gridSearch } from '../../../tests/support/grid-search.js';

const registry = createRegistry([exact]);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const slack = (cost) => 1e-9 * Math.max(1, Math.abs(cost));
const run = (dispatchCase, settings = {}) =>
  solve(registry, dispatchCase, { maxIterations: 100_000, ...settings });
const GRID_STEPS = [1, 300, 30, 6];

/** Bounds only rise, so a last bound under a known dispatch shows that every earlier one was too. */
function expectProofUnder(result, knownCost, seed) {
  expect(result.status, `seed ${seed}`).toBe('optimal');
  expect(result.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(knownCost + slack(knownCost));
}

it.each([
  ['without losses', false],
  ['with asymmetric and indefinite losses', true],
])('is never beaten by a grid search, %s', async (_, losses) => {
  for (const seed of seeds(400)) {
    const units = 1 + (seed % 4);
    const { case: dispatchCase, witness } = randomCase(seed, { units, losses });
    const known = Math.min(
      gridSearch(dispatchCase, GRID_STEPS[units - 1]).cost,
      verify(dispatchCase, witness).cost,
    );
    expectProofUnder(await run(dispatchCase), known, seed);
  }
});

it('calls a case infeasible only if a grid search finds nothing, even under extreme losses', async () => {
  const statuses = new Set();
  for (const seed of seeds(400)) {
    const units = 1 + (seed % 3);
    const dispatchCase = randomCase(seed, { units }).case;
    dispatchCase.demand = Math.round(dispatchCase.demand + 60 * (createRandom(seed)() - 0.5));
    if (dispatchCase.loss)
      dispatchCase.loss.B = dispatchCase.loss.B.map((row) => row.map((entry) => 20 * entry));
    const known = gridSearch(dispatchCase, GRID_STEPS[units - 1]).cost;
    const result = await run(dispatchCase);
    statuses.add(result.status);
    if (result.status === 'infeasible')
      expect([known, result.message], `seed ${seed}`).toEqual([Infinity, expect.stringMatching(/\d MW/)]);
    else expectProofUnder(result, known, seed);
  }
  expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
});

it('proves the same optimum whatever the order of the units', async () => {
  for (const seed of seeds(300)) {
    const dispatchCase = randomCase(seed, { units: 2 + (seed % 12) }).case;
    const random = createRandom(seed);
    const keys = dispatchCase.units.map(() => random());
    const order = [...keys.keys()].sort((left, right) => keys[left] - keys[right]);
    const shuffle = (list) => order.map((index) => list[index]);
    const { units, loss } = dispatchCase;
    const shuffled = {
      ...dispatchCase,
      units: shuffle(units),
      loss: loss && { ...loss, B: shuffle(loss.B).map(shuffle), B0: shuffle(loss.B0) },
    };
    const [first, second] = [await run(dispatchCase), await run(shuffled)];
    expectProofUnder(first, second.cost, seed);
    expectProofUnder(second, first.cost, seed);
  }
});

it('gets bounds from the convolution that the tree confirms', async () => {
  let proven = 0;
  for (const seed of seeds(300)) {
    const dispatchCase = randomCase(seed, { units: 3 + (seed % 15), losses: false }).case;
    const tree = await run(dispatchCase, { options: { method: 'tree' } });
    const convolution = await run(dispatchCase, { options: { method: 'convolution' }, maxIterations: 20 });
    expectProofUnder(tree, convolution.cost ?? Infinity, seed);
    expect(convolution.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(tree.cost + slack(tree.cost));
    if (convolution.status === 'optimal' && convolution.iterations > 1) proven++;
  }
  expect(proven).toBeGreaterThan(80);
});

it('loses no optimum by ordering twins', async () => {
  for (const seed of seeds(200)) {
    const { case: single, witness } = randomCase(seed, { units: 2, losses: false });
    const units = [0, 0, 0, 1, 1].map((index) => single.units[index]);
    const twins = { units, demand: 3 * witness[0] + 2 * witness[1] };
    // A difference far below the gap target is enough to keep them from being taken for twins.
    const nudge = (curve, index) => ({ ...curve, b: curve.b + 1e-13 * (index + 1) });
    const strangers = units.map((unit, index) =>
      unit.segments
        ? { ...unit, segments: unit.segments.map((segment) => nudge(segment, index)) }
        : nudge(unit, index),
    );
    const settings = { options: { method: 'tree' } };
    expectProofUnder(await run(twins, settings), (await run({ ...twins, units: strangers })).cost, seed);
  }
});

it('keeps its bound true with hardly any memory', async () => {
  for (const seed of seeds(100)) {
    const dispatchCase = randomCase(seed, { units: 12 }).case;
    const { cost } = await run(dispatchCase);
    const starved = await run(dispatchCase, { options: { memoryMB: 0.001 } });
    expect(starved.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(cost + slack(cost));
  }
});
