import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, runJson, startCli, temporaryFolder } from '../support/cli.js';
import { writePlugin } from '../support/plugins.js';

const FEASIBLE = 'const point = problem.lower.slice(); problem.repair(point, random);';

test('a new plugin passes its own test and solves, with nothing installed', async () => {
  const cwd = temporaryFolder();
  const { json } = await runJson(['new-plugin', '@lab/climber'], { cwd });
  expect(json).toMatchObject({ name: '@lab/climber', algorithm: 'climber', directory: join(cwd, 'climber') });
  expect(String(execFileSync(process.execPath, ['--test'], { cwd: json.directory }))).toMatch(/pass 1\b/);

  const solving = ['solve', 'zones-6', '--algorithm', 'climber'];
  const inside = await runJson(solving, { cwd: json.directory });
  expect(inside.json).toMatchObject({
    status: 'feasible',
    plugin: { name: '@lab/climber', version: '0.1.0' },
  });
  // As a colleague would have it after cloning it.
  rmSync(join(json.directory, 'src/node_modules'), { recursive: true });
  expect((await runJson([...solving, '--plugin', 'climber'], { cwd })).json.cost).toBe(inside.json.cost);
});

test('a broken plugin is named, and the rest solve', async () => {
  const plugin = writePlugin('broken', '', 'throw new Error("no licence");');
  const { code, stderr } = await runCli(['solve', 'valve-3', '--plugin', plugin]);
  expect(stderr).toMatch(/^warning: plugin ".*broken\.mjs" failed to load: no licence\n$/);
  expect(code).toBe(0);
});

test('a plugin that lies about its cost fails by name, and its stray timer does not hang the command', async () => {
  const plugin = writePlugin('liar', `${FEASIBLE} yield { point, cost: 1 };`, 'setInterval(() => {}, 1000);');
  const { code, stdout, stderr } = await runCli([
    'solve',
    'valve-3',
    '--plugin',
    plugin,
    '--algorithm',
    'liar',
  ]);
  expect(stderr).toMatch(/^error: plugin "liar-plugin".*claimed a cost of 1,.*\n$/);
  expect({ code, stdout }).toEqual({ code: 3, stdout: '' });
});

test('what a plugin logs stays out of the result', async () => {
  const body = `${FEASIBLE} console.log('running'); yield { point, cost: problem.evaluate(point) };`;
  const plugin = writePlugin('chatty', body, "console.log('loading');");
  const { json, stderr } = await runJson(['solve', 'valve-3', '--plugin', plugin, '--algorithm', 'chatty']);
  expect(json.status).toBe('feasible');
  expect(stderr).toContain('loading');
});

test.each([
  ['a plugin', "name: 'spinner-plugin'"],
  ['a newer copy of a built-in family', "name: '@valvepoint/algorithms-qpso'"],
])('Ctrl-C ends %s that spins', async (_, name) => {
  const plugin = writePlugin(
    'spinner',
    `${FEASIBLE} yield { point, cost: problem.evaluate(point) }; for (;;);`,
  );
  writeFileSync(plugin, readFileSync(plugin, 'utf8').replace("name: 'spinner-plugin'", name));
  const run = startCli([
    'solve',
    'valve-3',
    '--plugin',
    plugin,
    '--algorithm',
    'spinner',
    '--progress',
    'ndjson',
  ]);
  await run.waitFor(/"cost"/);
  const pressing = setInterval(() => run.child.kill('SIGINT'), 100);
  const { code } = await run.finished;
  clearInterval(pressing);
  expect(code).toBe(130);
});
