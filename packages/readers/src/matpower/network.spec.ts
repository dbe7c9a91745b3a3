import { expect, it } from 'vitest';
import { readCase } from '../inspect-case.js';

const PLAIN = '1 2 0 0.05 0 80 0 0 0 0 1 -360 360';

function read(branches, options = { network: true }, more = '') {
  const text = `function mpc = demo
mpc.version = '2';
mpc.baseMVA = 200;
mpc.bus = [1 3 0 0 0 0 1 1 0 132 1 1.1 0.9; 2 1 210 0 6 0 1 1 0 132 1 1.1 0.9; 7 4 55 0 0 0 1 1 0 132 1 1.1 0.9];
mpc.gen = [1 0 0 50 -50 1 100 1 250 0; 2 0 0 50 -50 1 100 1 250 0];
mpc.gencost = [2 0 0 2 17 0; 2 0 0 2 43 0];
mpc.branch = [
${[branches].flat().join('\n')}
];
${more}`;
  return readCase({ name: 'demo.m', bytes: new TextEncoder().encode(text) }, options);
}

const linesOf = async (...given) => (await read(...given)).case.network.lines;

it('puts units on their buses, counts shunts as load and leaves out isolated buses', async () => {
  const { case: found, notes } = await read(PLAIN);
  expect(found).toMatchObject({ demand: 216, units: [{ bus: '1' }, { bus: '2' }] });
  expect(found.network).toEqual({
    baseMVA: 200,
    buses: [{ name: '1' }, { name: '2', demand: 216 }],
    lines: [{ name: '1-2', from: '1', to: '2', limit: 80, reactance: 0.05 }],
  });
  expect(notes.join()).not.toContain('ignored');
});

// The flow of one degree across a reactance of 0.05 on 200 MVA.
const DEGREE = (200 * Math.PI) / 180 / 0.05;
const near = (value) => expect.closeTo(value, 9);

it.each([
  ['a tap', '1 2 0 0.05 0 80 0 0 0.5 0 1 0 0', { limit: 80, reactance: 0.025 }],
  ['no rating', '1 2 0 0.05 0 0 0 0 0 0 1 -360 360', { reactance: 0.05 }],
  ['an infinite rating', '1 2 0 0.05 0 Inf 0 0 0 0 1 -Inf Inf', { reactance: 0.05 }],
  ['a rating that stands for none', '1 2 0 0.05 0 1e20 0 0 0 0 1 0 0', { reactance: 0.05 }],
  ['no angle columns', '1 2 0 0.05 0 80 0 0 0 0 1', { limit: 80, reactance: 0.05 }],
  ['angle limits', '1 2 0 0.05 0 80 0 0 0 0 1 -1 1', { limit: near(DEGREE), reactance: 0.05 }],
  ['one angle limit', '1 2 0 0.05 0 0 0 0 0 0 1 0 360', { min: 0, reactance: 0.05 }],
  ['a shift', '1 2 0 0.05 0 150 0 0 0 2 1 -3 3', { min: -150, max: near(DEGREE), reactance: 0.05, shift: 2 }],
  [
    'a capacitor',
    '1 2 0 -0.05 0 0 0 0 0 0 1 -1 2',
    { min: near(-2 * DEGREE), max: near(DEGREE), reactance: -0.05 },
  ],
])('reads a branch with %s', async (_, branch, expected) => {
  expect(await linesOf(branch)).toEqual([{ name: '1-2', from: '1', to: '2', ...expected }]);
});

it('names parallel lines by their place in the file, and puts DC lines last', async () => {
  const off = '1 2 0 0 0 80 0 0 0 0 0 -360 360';
  const { case: found, notes } = await read(
    [PLAIN, off, PLAIN, PLAIN.replace('1 2', '2 7'), PLAIN.replace('1 2', '2 2')],
    { network: true },
    'mpc.dcline = [1 2 1 0 0 0 0 1 1 10 40 0 0 0 0 1 0.01; 1 2 0 0 0 0 0 1 1 10 40 0 0 0 0 0 0];',
  );
  expect(found.network.lines.map(({ name }) => name)).toEqual(['1-2', '1-2 #3', 'DC 1-2']);
  expect(found.network.lines[2]).toEqual({ name: 'DC 1-2', from: '1', to: '2', min: 10, max: 40 });
  expect(notes.join('\n')).toMatch(/branches left out.*: 3\n.*DC lines left out.*: 1\n.*losses.*: DC 1-2/);
});

it('follows a rescaling of the ratings, and takes --security to ask for the network', async () => {
  const { case: found } = await read(
    PLAIN,
    { security: 1.3 },
    'mpc.branch(:, RATE_A) = mpc.branch(:, RATE_A) / 2;',
  );
  expect(found.network).toMatchObject({ lines: [{ limit: 40 }], security: { limitFactor: 1.3 } });
});

it.each([
  [PLAIN.replace('0.05', '0'), '', /line 8 \(mpc.branch row 1\), column 4 \(BR_X\).*bus 1 to bus 2/],
  [PLAIN.replace('1 2', '1 9'), '', /line 8 \(mpc.branch row 1\): bus 9 is not in mpc.bus/],
  [PLAIN.replace('80', '-80'), '', /column 6 \(RATE_A\)/],
  [PLAIN.replace('-360 360', '5 -5'), '', /ANGMIN \(5\) is above/],
  [PLAIN.replace('-360 360', '5 9'), '', /past RATE_A/],
  [PLAIN, 'mpc.branch(1, 6) = 10;', /line 10: code changes mpc.branch/],
  [PLAIN, 'mpc.baseMVA = 50/3;', /line 10: mpc.baseMVA must be a plain number/],
])(
  'refuses network fault %#, which does not stop a run without the network',
  async (branch, more, message) => {
    await expect(read(branch, { network: true }, more)).rejects.toThrow(message);
    const { case: found, notes } = await read(branch, {}, more);
    expect(found.demand).toBe(210);
    expect(notes.at(-1)).toMatch(message);
  },
);
