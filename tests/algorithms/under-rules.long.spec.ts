import dsm from '@valvepoint/algorithms-dsm';
import pso from '@valvepoint/algorithms-pso';
import qpso from '@valvepoint/algorithms-qpso';
import {
  compileCase,
  createRandom,
  createRegistry,
  parseCase,
  randomPoint,
  REPAIRS,
  solve,
  verify,
} from '@valvepoint/core';
import { randomRuledCase } from '@valvepoint/core/testing';
import { bundledCase } from '@valvepoint/formats';
import { describe, expect, it } from 'vitest';

const registry = createRegistry([pso, qpso, dsm]);
const ids = registry.list().map(({ algorithm }) => algorithm.id);
const violationsOf = (dispatchCase, { periods }) =>
  verify(
    parseCase(dispatchCase),
    periods.map(({ dispatch }) => dispatch),
  ).violations;

const ruled = [
  await bundledCase('areas-40'),
  { ...(await bundledCase('emission-10')), pollutants: { total: { cap: 4000 } } },
  { ...(await bundledCase('reserve-15')), reserves: [{ name: 'spinning', mw: 385 }] },
];

it('a repair that succeeds keeps every rule, and nearly all succeed', () => {
  let repaired = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const problem = compileCase(parseCase(randomRuledCase(seed).case));
    const random = createRandom(seed);
    const point = randomPoint(problem, random);
    if (!problem.repair(point, random)) continue;
    expect(verify(problem.case, [...point]).violations).toEqual([]);
    repaired++;
  }
  expect(repaired).toBeGreaterThan(380);
});

describe.each(ids)('%s', (algorithm) => {
  it('keeps ties, a tight cap and a tight reserve', async () => {
    for (const dispatchCase of ruled) {
      const result = await solve(registry, dispatchCase, { algorithm, maxEvaluations: 400 });
      expect(violationsOf(dispatchCase, result)).toEqual([]);
    }
  });

  it('keeps random mixes of rules, under every repair', async () => {
    for (let seed = 1; seed <= REPAIRS.length; seed++) {
      const mixed = randomRuledCase(100 * ids.indexOf(algorithm) + seed).case;
      const options = { repair: REPAIRS[seed - 1] };
      const result = await solve(registry, mixed, { algorithm, options, maxEvaluations: 300 });
      expect(violationsOf(mixed, result)).toEqual([]);
    }
  });
});

it.each(ids.filter((id) => !id.endsWith('dsm')))('%s schedules a day within its ramps', async (algorithm) => {
  for (const day of [await bundledCase('dynamic-5'), await bundledCase('dynamic-10')]) {
    const result = await solve(registry, day, { algorithm, options: { population: 10, iterations: 10 } });
    expect(violationsOf(day, result)).toEqual([]);
  }
});

it.each([
  ['sqpso', ruled[1], 114837.19],
  ['dsm', ruled[0], 121592.09],
])(
  '%s at its defaults comes within 1%% of the optimum under rules',
  async (algorithm, dispatchCase, optimum) => {
    const { cost } = await solve(registry, dispatchCase, { algorithm });
    expect(cost).toBeGreaterThan(optimum);
    expect(cost).toBeLessThan(1.01 * optimum);
  },
);
