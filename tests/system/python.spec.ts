import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { ROOT, temporaryFolder } from '../support/cli.js';

const PACKAGE = join(ROOT, 'clients/python');
const tool = (name) => join(PACKAGE, '.venv/bin', name);

// `npm run` describes this repository in the environment, and puts its commands on the path.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_local_prefix)/.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

const run = (cwd, program, ...args) => runWith(env, cwd, program, ...args);

async function runWith(env, cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout;
}

const README_UNITS = /North +200\.0.*\nSouth +100\.0/;

const pythonIn = (page) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```python\n(.*?)```/gs)].map(([, code]) => code);

it.each([
  ['ruff', ['check'], 'All checks passed'],
  ['ruff', ['format', '--check'], 'already formatted'],
  ['mypy', [], 'Success'],
  ['pytest', ['--quiet'], ' passed'],
])('the package passes %s %j', async (name, args, words) => {
  expect(await run(PACKAGE, tool(name), ...args)).toContain(words);
});

it("the README's lines run in a new clone, and from any other folder, with nothing but Node on the path", async () => {
  const folder = temporaryFolder();
  const clone = join(folder, 'my clone');
  // Unlike `git clone`, this takes in what is not yet committed.
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(clone, file));
  const [pip, python] = ['pip', 'python'].map((name) => join(folder, 'env/bin', name));
  // What `npm ci` leaves, which would take minutes to make again.
  for (const built of ['dist', 'node_modules']) symlinkSync(join(ROOT, built), join(clone, built));
  await run(folder, 'python3', '-m', 'venv', 'env');
  await run(clone, pip, 'install', '--quiet', '--no-compile', './clients/python');

  const PATH = join(folder, 'bin');
  mkdirSync(PATH);
  symlinkSync(process.execPath, join(PATH, 'node'));
  const [readme] = pythonIn('README.md');
  for (const cwd of [clone, join(clone, 'docs'), temporaryFolder()])
    expect(await runWith({ PATH }, cwd, python, '-c', readme)).toMatch(README_UNITS);
});

it('its wheel, in a new environment beside a packed valvepoint, runs the lines of the README and the manual', async () => {
  const folder = temporaryFolder();
  const packed = await run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${packed.trim()}`);
  await run(folder, 'python3', '-m', 'venv', 'env');
  await run(folder, 'env/bin/pip', 'wheel', '--quiet', '--no-deps', PACKAGE);
  await run(
    folder,
    'env/bin/pip',
    'install',
    '--quiet',
    '--no-compile',
    readdirSync(folder).find((name) => name.endsWith('.whl')),
  );

  const [readme] = pythonIn('README.md');
  expect(await run(folder, 'env/bin/python', '-c', readme)).toMatch(README_UNITS);
  // The manual's last example is for another machine.
  const manual = pythonIn('docs/python.md').slice(0, -1).join('\n');
  expect(await run(folder, 'env/bin/python', '-c', manual)).toContain('optimal 3950.0');
});
