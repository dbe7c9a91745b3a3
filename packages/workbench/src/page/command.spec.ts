import { expect, it } from 'vitest';
import { commandFor } from './command.js';

const data = { file: { name: "it's.csv" }, edits: [], options: {}, sideFiles: {} };
const proven = { name: 'my fleet', status: 'optimal', stoppedBy: 'converged', iterations: 1200 };

it('spells out every choice, with names quoted for a shell', () => {
  const options = { columns: ['1=pmin', '2=-'], network: false, commit: true };
  const input = {
    data: { ...data, options, sideFiles: { loss: { name: 'b.txt' } } },
    typed: { demand: 300, emissionCap: { nox: 90 } },
  };
  const settings = { algorithm: 'sqpso', timeLimit: 2, options: { population: 9 } };
  expect(commandFor(input, true, proven, settings)).toEqual({
    line: `valvepoint solve 'it'\\''s.csv' --columns 1=pmin,2=- --commit --loss b.txt --demand 300 --emission-cap nox=90 --algorithm sqpso --time-limit 2 --set population=9`,
  });
});

it('names a file so that it is not taken for a bundled case, a number or a flag', () => {
  const sideFiles = { demand: { name: '2024' }, loss: { name: '-b.csv' } };
  const lineOf = (changes) => commandFor({ data: { ...data, ...changes }, typed: {} }, true, proven).line;
  expect(lineOf({ file: { name: 'valve-3' }, sideFiles })).toBe(
    'valvepoint solve ./valve-3 --demand ./2024 --loss ./-b.csv',
  );
  expect(lineOf({ file: { name: 'valve-3', value: {} } })).toBe('valvepoint solve valve-3');
});

it.each([
  [{ edits: [{}] }, true],
  [{ isPasted: true }, true],
  [{}, false],
])('solves the downloaded case where no flag can say the input: %o', (changes, hasFlags) => {
  const input = { data: { ...data, ...changes }, typed: { demand: 300 } };
  expect(commandFor(input, hasFlags, proven, { algorithm: 'edsm' })).toEqual({
    line: 'valvepoint solve my-fleet-case.json --algorithm edsm',
    needs: 'my-fleet-case.json',
  });
});

it.each([
  ['request', 'was stopped after 1,200 iterations'],
  ['time', 'reached its time limit'],
  ['iterations', 'round logarithms'],
  ['converged', 'round logarithms'],
])('says how a run without a proof differs, if it ended by %s', (stoppedBy, words) => {
  const result = { ...proven, status: 'feasible', stoppedBy };
  expect(commandFor({ data, typed: {} }, true, result).difference).toContain(words);
});
