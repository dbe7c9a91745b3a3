import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledCase, BUNDLED_CASE_NAMES } from '@valvepoint/formats';
import {
  cellsOf,
  cellsToEdit,
  fileOfCells,
  inspectCase,
  inspectEdited,
  placesOf,
  readCaseDraft,
} from '@valvepoint/readers';
import { textOf, withCell, withEdit } from '@valvepoint/readers/edit-cells';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { workbookOf } from '../support/files.js';

const text = (content) => ({ name: 'units.csv', bytes: new TextEncoder().encode(content) });
const book = (rows) => ({ name: 'units.xlsx', bytes: workbookOf({ Fleet: rows }) });
const header = ['name', 'pmin', 'pmax', 'marginal cost'];
const FILES = [
  text('name;pmin;pmax;marginal cost\n"Oak; east";0;300;10,5\n\nElm;0;200;12,5\n'),
  text(
    '| name | pmin | pmax | marginal cost |\n|--|--|--|--|\n| Oak; east | 0 | 300 | 10.5 |\n| Elm | 0 | 200 | 12.5 |\n',
  ),
  text('name pmin pmax marginal_cost\n"Oak; east" 0 300 10.5\n\nElm 0 200 12.5\n'),
  text('name       pmin  pmax  marginal cost\nOak; east  0     300   10.5\n\nElm        0     200   12.5\n'),
  book([header, ['Oak; east', 0, 300, 10.5], [], ['Elm', 0, 200, 12.5]]),
];

it.each(FILES)('an edit changes one cell and nothing else: %#', async (file) => {
  const edited = withCell(await cellsOf(file), 0, 4, 3, '250');
  expect((await readCaseDraft(fileOfCells(file.name, edited))).case.units).toEqual([
    { name: 'Oak; east', pmin: 0, pmax: 300, a: 0, b: 10.5, c: 0 },
    { name: 'Elm', pmin: 0, pmax: 250, a: 0, b: 12.5, c: 0 },
  ]);
});

it.each(FILES)('a refusal leads back to the cell: %#', async (file) => {
  for (const typed of ['lots', '900']) {
    const { error, table } = await inspectCase(
      fileOfCells(file.name, withCell(await cellsOf(file), 0, 4, 2, typed)),
    );
    expect(placesOf(error.message, table)).toMatchObject([{ row: 4, column: 2 }]);
  }
});

it.each(BUNDLED_CASE_NAMES)('the cells of %s read back as the case', async (name) => {
  const value = await bundledCase(name);
  const { case: read } = await readCaseDraft(fileOfCells(name, await cellsOf({ name, value })));
  expect(read).toEqual((await readCaseDraft({ name, value })).case);
});

it("a refusal of a case's sheets leads back to the cell", async () => {
  const cells = await cellsOf({ name: 'case', value: await bundledCase('valve-3') });
  const { error } = await inspectCase(fileOfCells('case', withCell(cells, 1, 3, 3, '900')));
  expect(placesOf(error.message)).toEqual([{ sheet: 'Units', row: 3, column: 3 }]);
});

const FIXTURES = join(ROOT, 'tests/fixtures');
const fixture = (name) => ({ name, bytes: readFileSync(join(FIXTURES, name)) });

/** Types over cells, each given as [sheet's name, row, heading or column, text]. */
async function editsOf(file, options, ...typed) {
  const cells = await cellsToEdit(file, options);
  return typed.reduce((edits, [name, row, heading, text]) => {
    const sheet = cells.sheets.findIndex((each) => each.name === name);
    const headings = cells.sheets[sheet].rows[0].cells;
    const column = Number(heading) || 1 + headings.findIndex((cell) => textOf(cell).startsWith(heading));
    return withEdit(edits, cells, { sheet, row, column, text });
  }, []);
}

it.each(['Unit 2 east', '7 B', 'a "b" c', 'a|b & c', 'x,y;z'])(
  'a table keeps the name %s, whatever parts its cells',
  async (name) => {
    for (const file of FILES) {
      const edited = withCell(await cellsOf(file), 0, 4, 1, name);
      const { units } = (await readCaseDraft(fileOfCells(file.name, edited))).case;
      expect(units.map((unit) => unit.name)).toEqual(['Oak; east', name]);
    }
  },
);

it.each(['Unit 2 east', 'a "b" c', 'x,y;z'])(
  'the text of an edited table keeps the name %s',
  async (name) => {
    for (const file of FILES.slice(0, -1)) {
      const { bytes } = fileOfCells(file.name, withCell(await cellsOf(file), 0, 4, 1, name));
      expect((await readCaseDraft({ name: file.name, bytes })).case.units).toMatchObject([
        { name: 'Oak; east', b: 10.5 },
        { name, b: 12.5 },
      ]);
    }
  },
);

it('keeps the quotes of a table that spaces part, and the place of a cell that is cleared', async () => {
  const file = text(
    'name pmin pmax marginal_cost ramp p0\n"5 Oaks 2" 0 300 10 40 90\n"Elm 1 2" 0 200 12 50 80\n',
  );
  const edited = fileOfCells(file.name, withCell(await cellsOf(file), 0, 3, 5, ''));
  for (const each of [edited, { name: file.name, bytes: edited.bytes }]) {
    const { units } = (await readCaseDraft(each)).case;
    expect(units).toMatchObject([
      { name: '5 Oaks 2', rampUp: 40, p0: 90 },
      { name: 'Elm 1 2', p0: 80 },
    ]);
    expect(units[1].rampUp).toBeUndefined();
  }
});

it('reads every fixture the same with an edit that changes no figure', async () => {
  const names = ['tables', 'inputs', 'matpower'].flatMap((folder) =>
    readdirSync(join(FIXTURES, folder)).map((name) => `${folder}/${name}`),
  );
  const day = { demand: fixture('tables/quarter-hours.csv') };
  const inAnyOrder = (read) => ({
    ...read,
    notes: new Set(read.notes),
    case: { ...read.case, notes: new Set(read.case?.notes) },
  });
  let compared = 0;
  for (const file of names.map(fixture))
    for (const options of [{}, day, { network: true, ...day }, { commit: true, reserve: '5%', ...day }]) {
      const before = await inspectCase(file, options);
      const cells = await cellsToEdit(file, options);
      if (before.error) continue;
      const [{ number: row, cells: first }] = cells.sheets[0].rows;
      const [edit] = withEdit([], cells, { sheet: 0, row, column: 1, text: 'other' });
      const after = await inspectEdited(file, [{ ...edit, text: textOf(first[0]) }], options);
      expect(inAnyOrder(after), file.name).toEqual(inAnyOrder(before));
      compared++;
    }
  expect(compared).toBeGreaterThan(80);
});

it('reads only the named rows of an edited text, and keeps the note on its encoding', async () => {
  const lines =
    'a;b;c\n1;2;3\n4;5;6\n7;8;9\nname pmin pmax marginal_cost\nJos\u00e9 0 300 10\nElm 0 200 12\n';
  const file = { name: 'units.txt', bytes: Buffer.from(lines, 'latin1') };
  const options = { rows: '5-7' };
  const before = await inspectCase(file, options);
  const edited = await inspectEdited(file, await editsOf(file, options, ['', 7, 3, '250']), options);
  expect(edited.case).toEqual({
    ...before.case,
    units: before.case.units.with(1, { ...before.case.units[1], pmax: 250 }),
  });
});

const CONGESTED = fixture('tables/congested.m');

it.each([{}, { network: true }])(
  'an edit of a MATPOWER case holds with and without its network: %o',
  async (options) => {
    const edits = await editsOf(CONGESTED, options, ['Units', 2, 'Pmax', '200'], ['Units', 3, 1, 'Town']);
    for (const later of [{}, { network: true }, { security: 2 }]) {
      const before = await inspectCase(CONGESTED, later);
      const [first, second] = before.case.units;
      const units = [
        { ...first, pmax: 200 },
        { ...second, name: 'Town' },
      ];
      expect(await inspectEdited(CONGESTED, edits, later)).toEqual({
        ...before,
        case: { ...before.case, units },
      });
    }
  },
);

it('says so when an edit has no cell under other options, or a new unit no bus', async () => {
  const ofLine = await editsOf(CONGESTED, { network: true }, ['Lines', 2, 'Limit', '100']);
  expect((await inspectEdited(CONGESTED, ofLine, { network: true })).case.network.lines[0].limit).toBe(100);
  expect((await inspectEdited(CONGESTED, ofLine)).notes.at(-1)).toMatch(/^edits that are not used.*: 1$/);

  const row = ['Pmin', 'Pmax', 'Constant', 'Linear', 'Quadratic'].map((heading) => [
    'Units',
    4,
    heading,
    '0',
  ]);
  const added = await inspectEdited(CONGESTED, await editsOf(CONGESTED, {}, ['Units', 4, 1, 'New'], ...row));
  expect(added.case.units).toHaveLength(3);
  expect(added.notes.at(-1)).toContain('a new unit has no bus');
});

it("keeps a script's reading options at work after an edit", async () => {
  const file = fixture('tables/script-matrix.m');
  const options = { columns: 'quadratic,linear,constant,pmin,pmax' };
  const edits = await editsOf(file, options, ['Units', 2, 'Pmax', '250']);
  const edited = await inspectEdited(file, edits, { columns: 'quadratic,constant,linear,pmin,pmax' });
  expect(edited.case.units[0]).toMatchObject({ pmax: 250, a: 10, b: 40 });
  expect(edited.table.columns).toHaveLength(5);
});

it('forgets an edit that is typed back, and a warning whose cause is mended', async () => {
  const file = { name: 'case', value: { demand: 5, units: [{ pmin: 0, pmax: 9, a: 0.01, b: 1, c: 100 }] } };
  expect(await editsOf(file, {}, ['Units', 2, 'Pmax', '8'], ['Units', 2, 'Pmax', '9'])).toEqual([]);
  expect((await inspectCase(file)).notes).toHaveLength(1);
  expect((await inspectEdited(file, await editsOf(file, {}, ['Units', 2, 'Quadratic', '0']))).notes).toEqual(
    [],
  );
});
