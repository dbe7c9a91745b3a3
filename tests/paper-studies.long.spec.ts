import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solve, verify } from '@valvepoint/core';
import { bundledCase } from '@valvepoint/formats';
import { formatOutcome, layOut, renderCharts } from '@valvepoint/reports';
import { loadPlugins } from '@valvepoint/runner';
import { compare, compareCases, varied } from '@valvepoint/studies';
import * as library from 'valvepoint';
import { expect, test } from 'vitest';
import { runCli, temporaryFolder } from './support/cli.js';
import { COMPARISON, HOSTILE_NAMES } from './support/outcomes.js';

const { registry } = await loadPlugins();
const executor = {
  concurrency: 3,
  run: ({ target, ...settings }, control) => solve(registry, target, { ...settings, ...control }),
};
const target = await bundledCase('valve-13');
const withoutTimes = (value) => JSON.stringify(value, (key, inner) => (/seconds/i.test(key) ? 0 : inner));

test('convergence is the quartiles of what each seed had reached by each count of evaluations', async () => {
  const settings = { maxEvaluations: 3000 };
  const { summaries, reference } = await compare(executor, {
    target,
    algorithms: ['sqpso'],
    trials: 5,
    options: { sqpso: { population: 7 } },
    ...settings,
  });
  const histories = [];
  for (let seed = 1; seed <= 5; seed++) {
    const steps = [];
    await solve(registry, target, {
      algorithm: 'sqpso',
      options: { population: 7 },
      seed,
      ...settings,
      onProgress: (step) => steps.push(step),
    });
    histories.push(steps);
  }
  const { convergence } = summaries[0];
  expect(convergence.length).toBeGreaterThan(30);
  expect(convergence.at(-1).evaluations).toBe(3000);
  for (const { evaluations, lowerQuartile, median, upperQuartile } of convergence) {
    const reached = histories.map(
      (steps) => steps.findLast((step) => step.evaluations <= evaluations).cost / reference.cost - 1,
    );
    const middle = reached.sort((left, right) => left - right).slice(1, 4);
    expect([lowerQuartile, median, upperQuartile]).toEqual(
      middle.map((distance) => expect.closeTo(distance, 12)),
    );
  }
});

test('one algorithm runs under several options, each with its best dispatch', async () => {
  const field = varied({ algorithms: ['sqpso', 'plain=sqpso'] }, { sqpso: { population: [5, 9] } });
  const { summaries } = await compare(executor, { target, ...field, trials: 3, maxIterations: 4 });
  expect(summaries.map(({ algorithm, method }) => [algorithm, method])).toEqual(
    ['sqpso population=5', 'sqpso population=9', 'plain'].map((name) => [name, 'sqpso']),
  );
  for (const { best, bestSeed, bestPoint, options } of summaries) {
    expect(verify(target, bestPoint)).toMatchObject({ feasible: true, cost: best });
    expect(
      (await solve(registry, target, { algorithm: 'sqpso', options, seed: bestSeed, maxIterations: 4 })).cost,
    ).toBe(best);
  }
});

test('several cases give the same ranks here and on threads, and a bad last case costs no trial', async () => {
  const request = { algorithms: ['qpso', 'sqpso'], trials: 2, maxIterations: 3 };
  const here = await compareCases(executor, { targets: [target, { benchmark: 'sphere' }], ...request });
  expect(withoutTimes(await library.compareCases(['valve-13', 'sphere'], { ...request, workers: 2 }))).toBe(
    withoutTimes(here),
  );
  expect(await formatOutcome(here, 'csv', { table: 'algorithms' })).toMatch(
    /^case,algorithm,trials.*\nvalve-13,qpso,2(.*\n){3}sphere,sqpso/,
  );
  const trials = [];
  const bad = compareCases(
    executor,
    { targets: [target, { demand: 1, units: [] }], ...request },
    { onTrial: (trial) => trials.push(trial) },
  );
  await expect(bad).rejects.toThrow('units');
  expect(trials).toEqual([]);
});

test('an unspent budget is pointed out, unless the optimum was proven', async () => {
  const short = { ...COMPARISON, maxEvaluations: 1000 };
  expect(layOut({ comparison: short }).cautions).toEqual([
    expect.stringMatching(/^pso .* 2 of 2 trials.* 400 of 1000/),
  ]);
  const full = await compare(executor, {
    target,
    algorithms: ['exact', 'qpso'],
    trials: 1,
    maxEvaluations: 500,
  });
  expect(layOut({ comparison: full }).cautions).toEqual([]);
});

test('names stay text in LaTeX, Markdown and SVG', async () => {
  const names = [...HOSTILE_NAMES, '\\input{x} 5% a_b & ^^5c', '[a](b) | *c*'];
  const convergence = [{ evaluations: 9, lowerQuartile: 0, median: 1 }];
  const comparison = {
    ...COMPARISON,
    name: names[6],
    summaries: names.map((algorithm) => ({ ...COMPARISON.summaries[0], algorithm, convergence })),
  };
  const latex = await formatOutcome(comparison, 'tex');
  expect(latex).toContain(
    '\\textbackslash{}input\\{x\\} 5\\% a\\_b \\& \\textasciicircum{}\\textasciicircum{}5c & 101.0000',
  );
  expect(latex).toContain('{[}a{]}(b) \\textbar{} {*}c{*}');
  expect(latex).not.toMatch(/^lines/m);
  const markdown = await formatOutcome(comparison, 'md');
  expect(markdown).toContain('| \\[a\\](b) \\| \\*c\\* | 101.0000 |');
  expect(markdown).not.toMatch(/[^\\]</);
  const [{ name, svg }] = await renderCharts({ comparison });
  expect([name, /<script|<img/.test(svg), svg.includes('&#60;script')]).toEqual([
    'convergence.svg',
    false,
    true,
  ]);
});

test('one command makes a parameter study, with its table and charts', async () => {
  const folder = temporaryFolder();
  const flags = [
    '--algorithms',
    'sqpso',
    '--vary',
    'population=5,10',
    '--trials',
    '2',
    '--max-evaluations',
    '200',
    '--workers',
    '1',
  ];
  const { code, stdout } = await runCli([
    'compare',
    'valve-3',
    ...flags,
    '--out',
    join(folder, 't.tex'),
    '--table',
    'algorithms',
    '--charts',
    join(folder, 'figures'),
  ]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("Holm's p")]);
  expect(readFileSync(join(folder, 't.tex'), 'utf8').match(/^ +sqpso population=\d+ & /gm)).toHaveLength(2);
  expect(readdirSync(join(folder, 'figures')).sort()).toEqual([
    'convergence.svg',
    'cost-against-population.svg',
    'spread-of-trials.svg',
  ]);
});
