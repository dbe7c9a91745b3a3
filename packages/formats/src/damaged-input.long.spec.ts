import { readFileSync, writeFileSync } from 'node:fs';
import { isInputError, parseCase } from '@valvepoint/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { temporaryFile, workbookOf, workbookParts, zipOf } from '../../../tests/support/files.js';
import { loadCase } from './load-case.js';
import { loadDispatch } from './load-dispatch.js';

const SETTINGS = { seed: 1, numRuns: 120 };
const input = (name) => readFileSync(`tests/fixtures/inputs/${name}`, 'latin1');
const THREE_UNITS = 'tests/fixtures/inputs/plain.csv';
const SCRAPS = [
  ...'\n\t ,;|&"\'[](){}#%=:*^-+.0e9P\u001b\u0000\u00ff',
  '\n\n',
  '1e999',
  '...',
  '1,000',
  'Total',
  'kW',
  'B0',
  'x10^-3',
  '__proto__',
  '9'.repeat(400),
  ' '.repeat(400),
  '('.repeat(400),
];

/** The text after a few cuts, insertions and repeats. */
function damaged(samples) {
  const edit = fc.record({
    at: fc.nat(),
    cut: fc.constantFrom(0, 0, 1, 1, 3, 12, 60, 1e6),
    scrap: fc.constantFrom('', ...SCRAPS),
    repeat: fc.boolean(),
  });
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([sample, edits]) =>
      edits.reduce((text, { at, cut, scrap, repeat }) => {
        const start = at % (text.length + 1);
        return (
          text.slice(0, start) +
          scrap +
          (repeat ? text.slice(start, start + cut).repeat(2) : '') +
          text.slice(start + cut)
        );
      }, sample),
    );
}

const asUnits = (options?) => async (path) =>
  parseCase((await loadCase(path, { demand: 1, ...options })).case);
const asSideFile = (flag) => async (path) =>
  parseCase((await loadCase(THREE_UNITS, { demand: 1, [flag]: path })).case);
const asDispatch = (demand) => async (path) => {
  const { dispatch } = await loadDispatch(path, (await loadCase(THREE_UNITS, { demand })).case);
  expect(dispatch.map((outputs) => outputs.filter(Number.isFinite).length)).toEqual(
    [demand].flat().map(() => 3),
  );
};

const SHEETS = {
  Units: {
    rows: [
      ['name', 'pmin', 'pmax', 'a', 'b', 'c'],
      ['A', 0, 9, 500, 8, 0.01],
      [null, 9, 20, 500, 8, 0.01],
    ],
    merges: ['A2:A3'],
  },
  Load: [[5], [6]],
  Loss: [[1e-5]],
};
const PARTS = workbookParts(SHEETS);
const bytesOf = (text) => Buffer.from(text, 'latin1');

it.each(
  [
    [
      'unit tables',
      'a.csv',
      damaged(['plain.csv', 'excel-semicolons.csv', 'excel-unicode.txt', 'blank-ramp.csv'].map(input)),
      asUnits(),
    ],
    ['formulas and zones', 'a.csv', damaged(['formula.csv', 'zones.csv'].map(input)), asUnits()],
    [
      'headings and segments',
      'a.txt',
      damaged([
        'Unit Fuel P min (MW) P max a b c UR\n- - MW MW $/h $/MWh $/MW2h MW/h\nA gas 0 5 90 8 0.01 3\nA oil 5 9 90 8 0.01 3',
        'Unit,A,B\nPmin,0,0\nPmax,9,9\na,90,90\nb,8,8\nc,0.01,0.01',
      ]),
      asUnits(),
    ],
    [
      'tables with no header',
      'a.txt',
      damaged([input('no-header.txt')]),
      asUnits({ columns: 'pmin,pmax,a,b,c,e,f' }),
    ],
    ['JSON', 'a.json', damaged(['falling-price.json', 'per-unit-loss.json'].map(input)), asUnits()],
    [
      'YAML',
      'a.yaml',
      damaged([
        'demand: 5\nunits:\n  - &u {pmin: 0, pmax: 9, a: 1, b: 2, c: 0}\n  - <<: *u\n    name: "B"\n',
      ]),
      asUnits(),
    ],
    [
      'MATPOWER cases',
      'a.m',
      damaged([readFileSync('tests/fixtures/matpower/three-bus.m', 'latin1')]),
      asUnits(),
    ],
    ['zip archives', 'a.xlsx', damaged([workbookOf(SHEETS).toString('latin1')]), asUnits()],
    [
      'workbook XML',
      'a.xlsx',
      fc
        .constantFrom(...Object.keys(PARTS))
        .chain((part) =>
          damaged([PARTS[part]]).map((xml) => zipOf({ ...PARTS, [part]: xml }).toString('latin1')),
        ),
      asUnits({ demand: undefined }),
    ],
    [
      'demand files',
      'a.csv',
      damaged([
        'time,load (MW)\n00:00,700\n01:00,750.5',
        'Hour 1 2 3\nLoad 700 750 800',
        '700\n750,5',
        'Hour Load Hour Load\n1 5 3 7\n2 6',
      ]),
      asSideFile('demand'),
    ],
    [
      'loss files',
      'a.txt',
      damaged([
        'B = 1e-5 * [1 2 3; 2 4 5; 3 5 6];\nB0 = [0 0 0]\nB00 = 0.1',
        ',G1,G2,G3\nG1,1e-5\nG2,0,1e-5\nG3,0,0,1e-5\nbaseMVA,100',
      ]),
      asSideFile('loss'),
    ],
    [
      'dispatches',
      'a.txt',
      damaged([
        'unit,output (MW)\nG1,300\nG2,400\nG3,150',
        'P1 = 300, P2 = 400, P3 = 150',
        'Unit P\n1 300 3 150\n2 400\nTotal 850',
        '{"units":["G1","G2","G3"],"periods":[{"dispatch":[1,2,3]}]}',
      ]),
      asDispatch(850),
    ],
    [
      'schedules',
      'a.txt',
      damaged([
        'Hour P1 P2 P3\n1 1 2 3\n2 4 5 6',
        '[[1,2,3],[4,5,6]]',
        'G1,1,4\nG2,2,5\nG3,3,6',
        'hour,unit,P\n1,G1,1\n1,G2,2\n1,G3,3\n2,G1,4\n2,G2,5\n2,G3,6',
      ]),
      asDispatch([6, 15]),
    ],
  ].map(([kind, name, texts, read]) => ({ kind, name, texts, read })),
)('damaged $kind give valid data or a clean refusal', async ({ name, texts, read }) => {
  const path = temporaryFile(name, '');
  let refusals = 0;
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      writeFileSync(path, bytesOf(text));
      await read(path).catch((error) => {
        if (!isInputError(error)) throw error;
        refusals++;
        expect(error.message).toContain(name);
        expect(error.message.replaceAll('\n', '')).not.toMatch(/\p{Cc}|undefined|NaN|\[object/u);
      });
    }),
    SETTINGS,
  );
  expect(refusals).toBeGreaterThan(0);
});
