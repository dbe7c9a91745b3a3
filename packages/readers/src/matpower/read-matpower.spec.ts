import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readMatpower } from './read-matpower.js';

const CASE = readFileSync('tests/fixtures/matpower/three-bus.m', 'utf8');
const UNITS = [
  { name: 'G1', pmin: 0, pmax: 300, a: 100, b: 10, c: 0.01 },
  {
    name: 'G3',
    pmin: 10,
    pmax: 200,
    segments: [
      { pmin: 10, pmax: 100, a: 0, b: 12, c: 0 },
      { pmin: 100, pmax: 200, a: -800, b: 20, c: 0 },
    ],
  },
];

it('reads the generators in service and the connected load, and says what it ignores', () => {
  const notes = [];
  expect(readMatpower(CASE, notes)).toMatchObject({ units: UNITS, demand: 300 });
  expect(notes.join('\n')).toMatch(/network is ignored.*out of service or on an isolated bus: 2/s);
});

it.each([
  ['another name for the struct', CASE.replaceAll('mpc', 'grid')],
  ['commas and no semicolons', CASE.replace(/(?<=\d)\t(?=[-\dI])/g, ', ').replaceAll(';\n', '\n')],
  ['a continued line', CASE.replace('120.5\t', '120.5 ... the load\n')],
  ['a block comment', `${CASE}%{\nmpc.gen(:, 9) = 0;\n%}\n`],
  ['saving and printing', `${CASE}save('a.mat', 'mpc');\nfprintf('n = %d', 3)\nsave a.mat mpc`],
  ['DC lines that cost nothing', `${CASE}mpc.dclinecost = [2 0 0 2 0 0; 1 0 0 2 -40 0 40 0];`],
  ['a zero cubic term', CASE.replace('3\t0.01\t10\t100\t0', '4\t0\t0.01\t10\t100')],
  [
    'code that changes only the branches',
    `${CASE}define_constants;\nbase = mpc.bus(1, 10) * 1e3;\nmpc.branch(:, 3) = mpc.branch(:, 3)' / base;\nend`,
  ],
])('is not upset by %s', (_, text) => {
  expect(readMatpower(text, [])).toMatchObject({ units: UNITS, demand: 300 });
});

it.each([
  [`${CASE}mpc.bus(:, [3, 4]) = mpc.bus(:, [4, 3]) / 1e3;`, /line 42: .* is code that may change the case/],
  [`${CASE}mpc.bus(:, PD) = mpc.bus(:, PD) / 1e3 + 5;`, /is code/],
  [`${CASE}k = 2; k = rand; mpc.bus(:, PD) = mpc.bus(:, PD) * k;`, /is code/],
  [`${CASE}load('other.mat');`, /is code/],
  [`${CASE}mpc.dclinecost = [2 0 0 2 7 0];`, /costs of DC lines/],
  [`${CASE}mpc = scale_load(2, mpc);`, /is code/],
  [`${CASE}mpc.gen = [1 0 0 0 0 1 100 1 50 0];`, /is code/],
  [`${CASE}if true, x = 1; end`, /is code/],
  [`${CASE}mpc.('gen')(1, 9) = 5;`, /is code/],
  [CASE.replace('];\n\nmpc.branch', '] * 2;\n\nmpc.branch'), /line 15: mpc.gen is worked out by code/],
  [CASE.replace('120.5', '241/2'), /line 9 \(mpc.bus row 2\), column 3 \(PD\): "241\/2"/],
  [CASE.replace('120.5\t0', '121 - 0.5'), /expression/],
  [CASE.replace('\t120.5', ''), /has 12 columns, but row 1 has 13/],
  [
    CASE.replace('3\t0.01\t10\t100\t0', '4\t1e-6\t0.01\t10\t100'),
    /gencost row 1\): a polynomial cost of degree 3/,
  ],
  [CASE.replace('150\t2200', '100\t2200'), /must rise/],
  [CASE.replace('1\t300\t0', '1\tNaN\t0'), /PMAX/],
  [CASE.replace('1\t300\t0', '1\tInf\tInf'), /PMIN and PMAX are both Infinity/],
  [CASE.replace('1\t300\t0', '1\t-Inf\t0'), /is above PMAX/],
  [CASE.replace("'2'", "'1'"), /version/],
  [CASE.replace('function mpc', 'function [baseMVA, bus, gen]'), /version 1/],
  [CASE.replace('mpc.gencost', 'mpc.other'), /no mpc.gencost/],
  [`${CASE}mpc.reserves.req = 50;`, /reserve requirements/],
  [CASE.slice(0, CASE.indexOf('1200')), /cut short/],
])('refuses fault %#', (text, message) => {
  expect(() => readMatpower(text, [])).toThrow(message);
});

it.each([
  ['mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;', 0.3],
  ['mpc.bus(:,[3 4]) = mpc.bus(:,[3 4]) .* 0.5;', 150],
  [
    'pf = 0.85;\nmpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf));\nmpc.bus(:, PD) = mpc.bus(:, PD) * pf;',
    255,
  ],
])('follows %j, and says so', (code, demand) => {
  const notes = [];
  expect(readMatpower(CASE + code, notes)).toMatchObject({ units: UNITS, demand });
  expect(notes.join()).toContain('column 3 of mpc.bus was multiplied');
});

it('names every field that it leaves out', () => {
  const notes = [];
  readMatpower(
    `${CASE}mpc.load3p = [1 4 1 1275 1800 2375 0.85 0.9 0.95];\nmpc.gen3p = [1];\nmpc.lc = [];`,
    notes,
  );
  expect(notes.at(-2)).toContain('mpc.load3p are not in the demand');
  expect(notes.at(-1)).toBe('not used: mpc.load3p, mpc.gen3p');
});
