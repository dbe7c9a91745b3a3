import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatOutcome, toWorkbook } from '@valvepoint/reports';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../../tests/support/cli.js';
import { temporaryFile } from '../../../../tests/support/files.js';
import { caseWith, COMPARISON, HOSTILE_NAMES, resultFor, SWEEP } from '../../../../tests/support/outcomes.js';
import { loadCase } from '../load-case.js';
import { loadDispatch } from '../load-dispatch.js';
import { checkOutputPath } from './write-file.js';
import { writeOutput } from './write-output.js';

async function written(name, content) {
  const path = join(temporaryFolder(), name);
  await writeOutput(path, content);
  return path;
}
const textOf = async (name, content) => readFileSync(await written(name, content), 'utf8');

describe.each(['json', 'csv', 'xlsx'])('a result as %s', (extension) => {
  it.each([
    ['hostile names', HOSTILE_NAMES],
    [
      'names that look like other things',
      ['Total', '2', 'hour', '', 'G1', '#x', 'cost', 'a (b', 'c) d', '---', 'Note: 1'],
    ],
    ['names like the escapes of a workbook', ['_x0041_', 'A', '_x005F_', '_x0041_x0042_', '_X0043_']],
    ['shared names', ['twin', 'twin']],
    ['one unit', ['G1']],
  ])('reads back bit for bit, with %s', async (_, names) => {
    for (const demand of [100 / 3, [100 / 3, 1e-7], Array(names.length + 1).fill(7)]) {
      const dispatchCase = caseWith(names, demand);
      const result = resultFor(dispatchCase);
      const { dispatch, notes } = await loadDispatch(await written(`out.${extension}`, result), dispatchCase);
      expect({ dispatch, notes }).toEqual({
        dispatch: result.periods.map((period) => period.dispatch),
        notes: [],
      });
    }
  });
});

describe.each(['json', 'csv', 'xlsx'])('notes in %s', (extension) => {
  const notes = ['the network of 41 lines, "A" to "B", is ignored', '=1+1', '7'];
  const contentOf = (path) =>
    extension === 'xlsx'
      ? Object.values(unzipSync(readFileSync(path)))
          .map((part) => strFromU8(part))
          .join('')
      : readFileSync(path, 'utf8');

  it.each([100, [100, 90]])(
    'stand once, where there is room, beside a dispatch that still reads back (demand %j)',
    async (demand) => {
      const dispatchCase = caseWith(['A', 'B'], demand);
      const result = { ...resultFor(dispatchCase), notes };
      const path = await written(`out.${extension}`, result);
      const hasRoom = extension !== 'csv' || !Array.isArray(demand);
      expect(contentOf(path).split('network of 41 lines')).toHaveLength(hasRoom ? 2 : 1);
      expect((await loadDispatch(path, dispatchCase)).dispatch).toEqual(
        result.periods.map((period) => period.dispatch),
      );
    },
  );

  it('stand once in a comparison and in a sweep', async () => {
    for (const study of [COMPARISON, SWEEP])
      expect(
        contentOf(await written(`out.${extension}`, { ...study, notes })).split('network of 41 lines'),
      ).toHaveLength(2);
  });
});

it('writes no rows of notes under a CSV table, and gives them as a table of their own', async () => {
  const notes = ['the network is ignored', '=1+1'];
  const result = { ...resultFor(caseWith(['A', 'B'], [100, 90])), notes };
  const csv = (outcome, table?) => formatOutcome(outcome, 'csv', { table });
  for (const [outcome, table] of [[result], [result, 'costs'], [{ ...SWEEP, points: [], notes }]])
    expect(await csv(outcome, table)).toBe(await csv({ ...outcome, notes: [] }, table));
  expect(await csv(result, 'notes')).toBe("note\nthe network is ignored\n'=1+1\n");
});

it('escapes what Excel would take for the code of a character, in cells and in the names of sheets', async () => {
  const parts = unzipSync(await toWorkbook([{ name: 'a_x0042_', rows: [['_x0041_x00e9_ _X0041_ _x41_']] }]));
  expect(strFromU8(parts['xl/workbook.xml'])).toContain('name="a_x005F_x0042_"');
  expect(strFromU8(parts['xl/sharedStrings.xml'])).toContain('>_x005F_x0041_x005F_x00e9_ _X0041_ _x41_<');
});

it('keeps such text in a case workbook', async () => {
  const draft = { ...caseWith(['_x0041_', '_x005F_x0041_'], 50), name: 'unit_x000a_' };
  expect((await loadCase(await written('case.xlsx', draft))).case).toMatchObject(draft);
});

it('turns a schedule that is too wide for a sheet, and reads it back', async () => {
  const dispatchCase = caseWith(Array(16_400).fill(undefined), [1e5, 2e5]);
  const result = resultFor(dispatchCase);
  const { dispatch } = await loadDispatch(await written('wide.xlsx', result), dispatchCase);
  expect(dispatch).toEqual(result.periods.map((period) => period.dispatch));
});

it('keeps names as text in a spreadsheet', async () => {
  const result = resultFor(caseWith(HOSTILE_NAMES, 100));
  const csv = await textOf('out.csv', result);
  expect(csv).toContain("\n'=1+1,");
  expect(csv).not.toMatch(/(^|[,;])"?\s*[=+@]/m);
  expect(csv).not.toContain('\u001b');
  const parts = Object.values(unzipSync(readFileSync(await written('out.xlsx', result))))
    .map((part) => strFromU8(part))
    .join('');
  expect(parts).toContain('>=1+1<');
  expect(parts).not.toMatch(/<f[ >]|<script/);
});

it('writes a row for each trial, each demand, or the cause of infeasibility', async () => {
  expect((await textOf('trials.csv', COMPARISON)).split('\n').slice(0, 2)).toEqual([
    'algorithm,seed,status,stoppedBy,cost,iterations,evaluations,seconds',
    'pso,1,feasible,iterations,101,10,400,0.01',
  ]);
  expect(await textOf('sweep.csv', SWEEP)).toBe(
    'demand,status,cost,price,gap,loss,message\n10,optimal,100,10,0,,\n20,infeasible,,,,,in a zone\n30,optimal,330,12,0,,\n',
  );
  const infeasible = {
    ...resultFor(caseWith(['A'], 1)),
    status: 'infeasible',
    message: '5 MW short',
    cost: undefined,
    periods: [],
  };
  expect(await textOf('none.csv', infeasible)).toContain('status,infeasible\nmessage,5 MW short\n');
  expect(JSON.parse(await textOf('sweep.JSON', SWEEP))).toEqual(SWEEP);
  const sheets = strFromU8(
    unzipSync(readFileSync(await written('trials.xlsx', COMPARISON)))['xl/workbook.xml'],
  );
  expect(sheets).toMatch(/"Trials".*"Algorithms".*"Rank-sum tests".*"Summary"/s);
});

it('never writes over an input, by any name', async () => {
  const input = temporaryFile('units.csv', 'precious');
  const folder = dirname(input);
  symlinkSync(input, join(folder, 'soft.csv'));
  linkSync(input, join(folder, 'hard.csv'));
  symlinkSync(folder, join(folder, 'again'));
  for (const name of ['units.csv', 'soft.csv', 'hard.csv', 'again/units.csv'])
    await expect(writeOutput(join(folder, name), SWEEP, { inputs: [input] })).rejects.toThrow(
      'would overwrite the input',
    );
  expect(readFileSync(input, 'utf8')).toBe('precious');
});

it('replaces the target of a link, keeps its mode and leaves nothing behind', async () => {
  const target = temporaryFile('old.json', 'old');
  const link = join(dirname(target), 'latest.json');
  chmodSync(target, 0o600);
  symlinkSync(target, link);
  await writeOutput(link, SWEEP);
  expect(JSON.parse(readFileSync(target, 'utf8'))).toEqual(SWEEP);
  expect([lstatSync(link).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([true, 0o600]);
  expect(readdirSync(dirname(target)).sort()).toEqual(['latest.json', 'old.json']);
});

it('refuses a bad path before any work is done', async () => {
  const folder = temporaryFolder();
  await expect(checkOutputPath(join(folder, 'no/out.json'), [])).rejects.toThrow('no such file or folder');
  await expect(checkOutputPath(folder, [])).rejects.toThrow('it is a folder');
  await expect(checkOutputPath(join(folder, 'out.txt'), [])).rejects.toThrow(
    'must end in .json or .csv or .xlsx',
  );
  await expect(checkOutputPath(join(folder, 'out.csv'), [], 'case')).rejects.toThrow('.yaml');
});
