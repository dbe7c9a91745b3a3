import { readFileSync } from 'node:fs';
import exact from '@valvepoint/algorithms-exact';
import { createRegistry, solve, verify } from '@valvepoint/core';
import { describe, expect, it } from 'vitest';
import { bundled } from '../../../bench/lib/fleets.js';

const reference = (name) =>
  JSON.parse(
    readFileSync(new URL(`../../../tests/fixtures/reference/${name}.json`, import.meta.url), 'utf8'),
  );
const registry = createRegistry([exact]);

it.each(reference('optima'))('proves $case at $demand MW', async ({ case: name, demand, cost }) => {
  const result = await solve(registry, { ...bundled(name), demand }, { maxIterations: 1000 });
  expect(result.status).toBe('optimal');
  expect(Math.abs(result.cost - cost) / cost).toBeLessThan(1e-7);
});

describe.each(reference('published-dispatches'))('$method on $case ($paper)', (printed) => {
  const verified = async () => verify({ ...bundled(printed.case), demand: printed.demand }, printed.dispatch);

  it('has the recomputed cost and surplus', async () => {
    const { cost, periods } = await verified();
    expect(Math.abs(cost - printed.recomputedCost)).toBeLessThan(6e-5);
    expect(Math.abs(periods[0].surplus - printed.surplusMW)).toBeLessThan(6e-5);
  });

  it('breaks just the limits that are listed', async () => {
    const broken = (await verified()).violations.filter(({ constraint }) => constraint !== 'balance');
    const described = broken.map(({ message }) =>
      message.replace(/^"(\w+)" at ([\d.]+) MW is .* MW outside its/, '$1 $2 outside').replace(', ', ','),
    );
    expect(described).toEqual(printed.violations ?? []);
  });
});
