import { expect, it } from 'vitest';
import { rawCell, workbookOf, workbookParts, zipOf } from '../../../../tests/support/files.js';
import { readCaseDraft } from '../inspect-case.js';

const HEADER = ['Unit', 'Pmin', 'Pmax', 'a', 'b', 'c'];
const TABLE = [HEADER, ['A', 0, 300, 100, 10, 0.01], ['B', 0, 300, 150, 12, 0.01]];
const UNITS = [
  { name: 'A', pmin: 0, pmax: 300, a: 100, b: 10, c: 0.01 },
  { name: 'B', pmin: 0, pmax: 300, a: 150, b: 12, c: 0.01 },
];
const loadBytes = (bytes, options?) => readCaseDraft({ name: 'fleet.xlsx', bytes }, options);
const load = (sheets, options?) => loadBytes(workbookOf(sheets), options);
const withColumn = (title, cell) => ({
  Units: [
    [...HEADER, title],
    [...TABLE[1], cell],
  ],
});

it('reads the escapes in a sheet’s name and in its cells as Excel does', async () => {
  const rows = [HEADER, ['_x005F_x0041_', ...TABLE[1].slice(1)], ['_X0041__x0042_', ...TABLE[2].slice(1)]];
  const { case: found } = await load({ a_x005F_x0042_: rows, Other: TABLE }, { sheet: 'a_x0042_' });
  expect(found.units.map(({ name }) => name)).toEqual(['_x0041_', '_X0041_B']);
});

it('finds the units, the demand and the losses among other sheets', async () => {
  const { case: found, notes } = await load({
    'Read me': [['Winter study']],
    Sheet2: [['Fleet'], [], ...TABLE.map((row) => [null, ...row])],
    Old: { rows: TABLE, hidden: true },
    Load: [
      ['Time', 'MW'],
      [rawCell.date(45_000 + 23 / 24), 250],
      [rawCell.date(45_001), '260.5'],
    ],
    'B matrix': [
      [1e-5, 0],
      [0, 2e-5],
    ],
    B0: [[0.001], [0.002]],
  });
  expect(found).toEqual({
    name: 'fleet',
    notes,
    demand: [250, 260.5],
    units: UNITS,
    loss: {
      B: [
        [1e-5, 0],
        [0, 2e-5],
      ],
      B0: [0.001, 0.002],
    },
  });
  expect(notes.join('\n')).toContain('sheets not used: "Read me", "Old"');
});

it('asks which of two fleets is meant', async () => {
  const sheets = { Summer: TABLE.slice(0, 2), Winter: TABLE };
  await expect(load(sheets)).rejects.toThrow('choose one with --sheet');
  expect((await load(sheets, { sheet: 'winter' })).case.units).toEqual(UNITS);
  expect((await load(sheets, { sheet: '1' })).case.units).toHaveLength(1);
  await expect(load(sheets, { sheet: 'Spring' })).rejects.toThrow('"Summer", "Winter"');
});

it.each([rawCell.formula(40), rawCell.withSuffix(40), '40'])(
  'reads the value of the cell %j',
  async (cell) => {
    expect((await load(withColumn('ramp up', cell))).case.units[0].rampUp).toBe(40);
  },
);

it.each([
  ['ramp up', rawCell.formula(), 'formula with no stored value'],
  ['ramp up', rawCell.error(), '#DIV/0!'],
  ['ramp up', rawCell.percentage(0.05), 'percentage'],
  ['zones', rawCell.date(45_422), 'holds a date'],
  ['zones', rawCell.formula(), 'formula with no stored value'],
])('never takes an odd cell under %s for a blank or a number (%#)', async (title, cell, cause) => {
  await expect(load(withColumn(title, cell))).rejects.toThrow(
    new RegExp(`fleet.xlsx: sheet "Units": row 2, column 7 .*${cause}`),
  );
});

it('does not trust the 0 that a library stores for a formula it never worked out', async () => {
  const parts = workbookParts(withColumn('ramp up', rawCell.formula(0)));
  expect((await loadBytes(zipOf(parts))).case.units[0].rampUp).toBe(0);
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>');
  await expect(loadBytes(zipOf(parts))).rejects.toThrow('formula with no stored value');
});

it('reads a character past U+FFFF that is written as a number', async () => {
  const name = { attributes: 't="inlineStr"', xml: '<is><t>&#x1F600;&#128512; &amp;#65; &lt;</t></is>' };
  const read = await load({ Units: [HEADER, [name, ...TABLE[1].slice(1)]] });
  expect(read.case.units[0].name).toBe('😀😀 &#65; <');
});

it('gives a merged cell to each of its rows', async () => {
  const rows = [[...HEADER, 'UR'], [...TABLE[1], 40], TABLE[2]];
  expect((await load({ Units: { rows, merges: ['G2:G3'] } })).case.units.map(({ rampUp }) => rampUp)).toEqual(
    [40, 40],
  );
});

it('refuses a zip bomb, whether or not it declares its size', async () => {
  const bomb = zipOf({ ...workbookParts({ Units: TABLE }), 'xl/bomb.xml': new Uint8Array(65 * 2 ** 20) });
  await expect(loadBytes(bomb)).rejects.toThrow('once unzipped, the workbook is past the limit of 64 MB');
  const SIZE_BEFORE_NAME = 22;
  bomb.writeUInt32LE(1000, bomb.lastIndexOf('xl/bomb.xml') - SIZE_BEFORE_NAME);
  await expect(loadBytes(bomb)).rejects.toThrow('too many bytes');
});

it('refuses a few cells spread over a vast sheet', async () => {
  const rows = Array.from({ length: 600 }, () => '<row><c r="XFD1"><v>1</v></c></row>').join('');
  const parts = {
    ...workbookParts({ Units: TABLE }),
    'xl/worksheets/sheet1.xml': `<worksheet>${rows}</worksheet>`,
  };
  await expect(loadBytes(zipOf(parts))).rejects.toMatchObject({ code: 'limit-exceeded' });
});

it('refuses other archives, and one cut short', async () => {
  await expect(loadBytes(zipOf({ 'content.xml': '<office/>' }))).rejects.toThrow('not an xlsx workbook');
  await expect(loadBytes(workbookOf({ Units: TABLE }).subarray(0, 500))).rejects.toThrow(
    'damaged or cut short',
  );
});
