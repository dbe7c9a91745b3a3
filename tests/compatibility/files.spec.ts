import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadCase, writeOutput, writeReport } from '../../dist/index.js';
import { runJson, temporaryFolder } from '../support/cli.js';
import { BASELINES } from './released.js';

// How a run got there may change; what it found may not.
const INCIDENTAL = /^(seconds|meanSeconds|iterations|evaluations|meanEvaluations|gap|lowerBound|plugin)$/;

/** A pattern that any later result with the same fields and figures matches. It may have more fields. */
function sameAs(released) {
  if (typeof released === 'number') return expect.closeTo(released, 3);
  if (Array.isArray(released)) return released.map(sameAs);
  if (typeof released !== 'object' || released === null) return released;
  return Object.fromEntries(
    Object.entries(released).map(([key, value]) => [
      key,
      INCIDENTAL.test(key) ? expect.anything() : sameAs(value),
    ]),
  );
}

/** One release followed a schedule with rows of notes, which programs written for the one before could not read. */
const rectangleIn = (path) => readFileSync(path, 'utf8').replace(/^# note.*\r?\n/gm, '');

describe.each(BASELINES)('what $name stored', ({ path, read, outputs }) => {
  const writtenBy = (command, pattern = /./) =>
    Object.keys(outputs).filter((file) => outputs[file][0] === command && pattern.test(file));
  const asJson = (file) => file.replace(/\w+$/, 'json');
  const caseOf = (file) => outputs[file][1];
  const schedules = writtenBy('solve', /^((day|plan)-)?result/);

  it.each([...new Set(schedules.map(caseOf)), ...writtenBy('convert')])('%s opens whole', async (file) => {
    expect((await loadCase(path(file))).case).toMatchObject(read(asJson(file)));
  });

  it.each(Object.keys(outputs).filter((file) => file.endsWith('.json')))(
    'the command that wrote %s gives the same answer',
    async (file) => {
      const { json } = await runJson(outputs[file], { cwd: path() });
      expect(json).toMatchObject(sameAs(read(file)));
    },
  );

  it.each(schedules)('%s verifies, at the cost that it states', async (file) => {
    const { json } = await runJson(['verify', caseOf(file), file], { cwd: path() });
    expect(json).toMatchObject({ feasible: true, cost: expect.closeTo(read(asJson(file)).cost, 4) });
  });

  it.each(writtenBy('solve', /\.csv$/))('%s is written again from its JSON', async (file) => {
    const again = join(temporaryFolder(), 'again.csv');
    await writeOutput(again, read(asJson(file)));
    expect(rectangleIn(again)).toBe(rectangleIn(path(file)));
  });

  it.each([
    ...schedules
      .filter((file) => file.endsWith('.json'))
      .map((file) => ({ result: read(file), case: read(caseOf(file)) })),
    ...writtenBy('sweep').map((file) => ({ sweep: read(file) })),
    ...writtenBy('front').map((file) => ({ front: read(file) })),
    ...writtenBy('compare').map((file) => ({ comparison: read(file) })),
  ])('an outcome still makes a report (%#)', async (content) => {
    const report = join(temporaryFolder(), 'report.html');
    await writeReport(report, content);
    expect(readFileSync(report, 'utf8')).toContain(Object.values(content)[0].name);
  });
});
