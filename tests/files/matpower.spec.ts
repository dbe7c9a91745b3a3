// The costs are worked out by hand from MATPOWER's DC model.
import exact from '@valvepoint/algorithms-exact';
import { createRegistry, solve } from '@valvepoint/core';
import { readCase } from '@valvepoint/readers';
import { formatOutcome } from '@valvepoint/reports';
import { spanOf } from '@valvepoint/studies';
import { describe, expect, it } from 'vitest';

const registry = createRegistry([exact]);
const bus = (number, type, load = 0, angle = 0) =>
  `${number} ${type} ${load} 0 0 0 1 1 ${angle} 230 1 1.1 0.9`;
const generator = (at, pmax, pmin = 0) => `${at} 0 0 0 0 1 100 1 ${pmax} ${pmin}`;
const branch = (from, to, status = 1) => `${from} ${to} 0 0.1 0 0 0 0 0 0 ${status} -360 360`;

const VEE = {
  bus: [bus(1, 3), bus(2, 1), bus(3, 1, 100)],
  gen: [generator(1, 300), generator(2, 300)],
  branch: [branch(1, 3), branch(2, 3)],
  gencost: ['2 0 0 2 10 0', '2 0 0 2 30 0'],
};

function read(changes, options = { network: true }) {
  const matrices = Object.entries({ ...VEE, ...changes }).map(
    ([name, rows]) => `mpc.${name} = [${rows.join('; ')}];`,
  );
  const text = ["mpc.version = '2';", 'mpc.baseMVA = 100;', ...matrices].join('\n');
  return readCase({ name: 'vee.m', bytes: new TextEncoder().encode(text) }, options);
}

async function expectCost(cost, ...given) {
  const { case: found, notes } = await read(...given);
  expect(await solve(registry, found)).toMatchObject({ status: 'optimal', cost: expect.closeTo(cost, 2) });
  return notes.join('\n');
}

describe('several reference buses', () => {
  const both = (first = 0, second = 0) => ({ bus: [bus(1, 3, 0, first), bus(2, 3, 0, second), VEE.bus[2]] });
  // With bus 1 a degree ahead of bus 2, its line carries this much more.
  const DEGREE_MW = (100 * Math.PI) / 180 / 0.1;

  it.each([
    [0, 0, 2000],
    [31, 30, 2000 - 10 * DEGREE_MW],
    [-2, 0, 2000 + 20 * DEGREE_MW],
  ])('keep their angles of %d and %d degrees', async (first, second, cost) => {
    expect(await expectCost(cost, both(first, second))).toContain('reference 1-2');
  });

  it('show their line as carrying 0, without its rounding error', async () => {
    const result = await solve(registry, (await read(both())).case);
    result.periods[0].binding[0].value = -3.552714e-15;
    expect(await formatOutcome(result, 'md', { table: 'binding' })).toMatch(/reference 1-2 *\| *0 \|/);
    expect(await formatOutcome(result, 'csv', { table: 'binding' })).toContain('-3.552714e-15');
  });

  it('may be three, and neighbours', async () => {
    // No line carries anything, so each bus serves its own load.
    const buses = [bus(1, 3, 20), bus(2, 3, 30), bus(3, 3)];
    await expectCost(20 * 10 + 30 * 30, { bus: buses, branch: [...VEE.branch, branch(1, 2)] });
  });

  it('leave no dispatch if their angles ask too much', async () => {
    expect((await solve(registry, (await read(both(20))).case)).status).toBe('infeasible');
  });

  it('bind nothing from island to island, even over a DC line', async () => {
    const apart = { ...both(0, 40), branch: [branch(1, 3, 0), branch(2, 3)] };
    const dcline = ['1 3 1 0 0 0 0 1 1 -Inf Inf 0 0 0 0 0 0'];
    expect(await expectCost(1000, { ...apart, dcline })).not.toContain('reference');
  });

  it('count for nothing without the network, and are refused beside outages', async () => {
    await expectCost(1000, both(), {});
    const converted = { name: 'vee.json', value: (await read(both())).case };
    const refusal = 'buses 1 and 2 are reference buses';
    await expect(read(both(), { security: 1 })).rejects.toThrow(refusal);
    await expect(readCase(converted, { security: 1 })).rejects.toThrow(refusal);
  });
});

it('takes a polynomial of no terms for no cost, whatever follows it', async () => {
  for (const free of ['2 0 0 0', '2 0 0 0 7 7'])
    await expectCost(1200, { gen: [generator(1, 60), VEE.gen[1]], gencost: [free, VEE.gencost[1]] });
  await expect(read({ gencost: ['1 0 0 0 0 0', VEE.gencost[1]] })).rejects.toThrow('at least 2 points');
});

describe('an unlimited generator', () => {
  const gen = [generator(1, 60), generator(2, 'Inf')];

  it.each([100, 5000, 4e7])('meets a demand of %d MW, with the network or without', async (demand) => {
    for (const network of [true, false])
      expect(await expectCost(600 + 30 * (demand - 60), { gen }, { network, demand })).toMatch(
        /PMAX of Inf is read as \d+ MW for G2; no dispatch/,
      );
  });

  it('leaves a sweep no default end on its side', async () => {
    const rising = (await read({ gen })).case;
    expect(() => spanOf(rising, {})).toThrow('to: must be given, since a unit has a PMAX of Inf');
    expect(spanOf(rising, { to: 200 })).toEqual({ from: 0, to: 200, step: 10 });
    const falling = (await read({ gen: [VEE.gen[0], generator(2, 0, '-Inf')] })).case;
    expect(() => spanOf(falling, { to: 200 })).toThrow('from: must be given');
  });

  it('follows the last piece of its cost', async () => {
    await expectCost(600 + 200 + 30 * 50, { gen, gencost: [VEE.gencost[0], '1 0 0 3 0 0 10 200 20 700'] });
  });

  it('serves a large dispatchable load, and takes a large surplus', async () => {
    await expectCost(10 * (5e6 + 100) - 30 * 5e6, { gen: [generator(1, 'Inf'), generator(2, 0, -5e6)] });
    await expectCost(10 * 5e6 - 30 * (5e6 - 100), { gen: [generator(1, 5e6), generator(2, 0, '-Inf')] });
  });

  it('is not said to be out of reach if another can take all that it gives', async () => {
    const { notes } = await read({ gen: [generator(1, 'Inf'), generator(2, 0, '-Inf')] });
    expect(notes.join('\n')).toMatch(
      /PMAX of Inf.*check that no output.*\n.*PMIN of -Inf.*check that no output/,
    );
  });
});
