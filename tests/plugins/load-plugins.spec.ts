import {
  chmodSync,
  chownSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pso from '@valvepoint/algorithms-pso';
import { CORE_VERSION } from '@valvepoint/core';
// The built package, so that plugins are imported by Node itself and not by the test runner.
import { loadPlugins, registryFromModules } from '@valvepoint/runner';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';

let cwd;
beforeEach(() => void (cwd = realpathSync(mkdtempSync(join(tmpdir(), 'valvepoint-')))));
afterEach(() => rmSync(cwd, { recursive: true }));

function write(path, text) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  writeFileSync(join(cwd, path), text);
}

const source = (name, id, { contract = 1, version = '1.0.0' } = {}) => `
  import { z } from 'zod';
  const algorithm = { id: '${id}', description: '', citation: '', supports: [], options: z.object({}), *run() {} };
  export default { name: '${name}', version: '${version}', contract: ${contract}, algorithms: [algorithm] };`;

function writePackage(folder, name, code, fields = {}) {
  const manifest = {
    name,
    version: '1.0.0',
    type: 'module',
    valvepoint: { plugins: ['./index.js'] },
    ...fields,
  };
  write(`${folder}/package.json`, JSON.stringify(manifest));
  write(`${folder}/index.js`, code);
}

const install = (name, code, fields?) => writePackage(`node_modules/${name}`, name, code, fields);
const idsOf = (registry) => registry.list().map(({ algorithm }) => algorithm.id);

test('the built-in plugins arrive by discovery, with nothing to warn of', async () => {
  const { registry, warnings } = await loadPlugins({ cwd });
  expect(idsOf(registry)).toEqual(expect.arrayContaining(['exact', 'sqpso']));
  expect(warnings).toEqual([]);
});

test('finds plain, scoped and linked packages from a folder inside the project', async () => {
  install('plain', source('plain', 'one'));
  install('@lab/scoped', source('@lab/scoped', 'two'));
  writePackage('elsewhere', 'linked', source('linked', 'three'));
  symlinkSync(join(cwd, 'elsewhere'), join(cwd, 'node_modules/linked'));
  write('cases/empty', '');
  const { registry, modules } = await loadPlugins({ cwd: join(cwd, 'cases') });
  expect(idsOf(registry)).toEqual(expect.arrayContaining(['one', 'two', 'three']));
  expect(idsOf(await registryFromModules(modules))).toEqual(idsOf(registry));
});

test('finds the package that it is run in', async () => {
  writePackage('.', 'mine', source('mine', 'mine'));
  expect(idsOf((await loadPlugins({ cwd })).registry)).toContain('mine');
});

test('never runs a package that only depends on valvepoint', async () => {
  install('app', 'throw new Error("ran")', { valvepoint: undefined, dependencies: { valvepoint: '*' } });
  expect((await loadPlugins({ cwd })).warnings.join()).not.toContain('app');
});

test('never runs what another user left in a folder that is open to all', async () => {
  install('planted', source('planted', 'planted'));
  chmodSync(cwd, 0o1777);
  expect(idsOf((await loadPlugins({ cwd })).registry)).toContain('planted');
  // Only root can give a folder away; anyone else pretends to be another user.
  if (process.getuid() === 0) chownSync(join(cwd, 'node_modules'), 54321, 54321);
  else vi.spyOn(process, 'getuid').mockReturnValue(54321);
  onTestFinished(() => void vi.restoreAllMocks());
  expect(idsOf((await loadPlugins({ cwd })).registry)).not.toContain('planted');
});

test('loads a named file, folder or package, each only once', async () => {
  write('single.mjs', source('single', 'one'));
  writePackage('folder', 'folder', source('folder', 'two'));
  install('installed', source('installed', 'three'));
  const plugins = ['single.mjs', './folder', 'folder/index.js', 'installed'];
  const { registry, warnings } = await loadPlugins({ cwd, plugins });
  expect(idsOf(registry).slice(-3)).toEqual(['one', 'two', 'three']);
  expect(warnings.join()).not.toContain('duplicate');
});

test('a named copy wins over an installed one, which is reported if its version differs', async () => {
  install('method', source('method', 'method'));
  writePackage('draft', 'method', source('method', 'method', { version: '2.0.0' }));
  const { registry, warnings } = await loadPlugins({ cwd, plugins: ['draft'] });
  expect(registry.get('method').plugin.version).toBe('2.0.0');
  expect(warnings).toContainEqual(expect.stringMatching(/"method".*duplicate.*2\.0\.0/));
});

test('lends the core and zod to every module of a plugin that has neither', async () => {
  writePackage('bare', 'bare', "export { default } from './inner.js';");
  write('bare/inner.js', `import '@valvepoint/core';${source('bare', 'bare')}`);
  expect(idsOf((await loadPlugins({ cwd, plugins: ['bare'] })).registry)).toContain('bare');
});

test.each([
  ['throws', 'throw new Error("no licence")', {}, /failed to load: no licence/],
  ['throws what is no error', 'throw undefined', {}, /failed to load/],
  ['has a syntax error', 'export default {', {}, /failed to load/],
  ['lacks a dependency', 'import "absent-library"', {}, /absent-library/],
  ['exports nothing', 'export {}', {}, /no default export/],
  ['exports something else', 'export default { name: "other" }', {}, /malformed/],
  ['takes a built-in id', source('a-bad', 'exact'), {}, /duplicate.*algorithms-exact/],
  ['needs another contract', source('a-bad', 'bad', { contract: 99 }), {}, /incompatible.*99/],
  [
    'needs another core',
    source('a-bad', 'bad'),
    { peerDependencies: { '@valvepoint/core': '^99.0.0' } },
    /incompatible.*\^99/,
  ],
  ['is not built', '', { valvepoint: { plugins: ['./dist/index.js'] } }, /does not exist/],
  ['declares no list', '', { valvepoint: null }, /must list its modules/],
])('a plugin that %s is named, and the rest keep working', async (_, code, fields, cause) => {
  install('a-bad', code, fields);
  install('good', source('good', 'good'), { peerDependencies: { '@valvepoint/core': `^${CORE_VERSION}` } });
  const { registry, modules, warnings } = await loadPlugins({ cwd });
  expect(warnings.filter((warning) => warning.includes('"a-bad"'))).toEqual([expect.stringMatching(cause)]);
  expect(modules.join()).not.toContain('a-bad');
  expect(idsOf(registry)).toContain('good');
  expect(registry.get('exact').plugin.name).toBe('@valvepoint/algorithms-exact');
});

test('names a plugin that is missing, or whose package.json is damaged', async () => {
  write('node_modules/torn/package.json', '{ "valvepoint": {');
  const { warnings } = await loadPlugins({ cwd, plugins: ['./absent.js'] });
  expect(warnings).toContainEqual(expect.stringMatching(/"\.\/absent\.js" was not found/));
  expect(warnings).toContainEqual(expect.stringMatching(/"torn".*not valid JSON/));
});

test("ranges are checked against the core's real version", () => {
  const manifest = readFileSync(new URL('../../packages/core/package.json', import.meta.url), 'utf8');
  expect(CORE_VERSION).toBe(JSON.parse(manifest).version);
});

test.each([
  ['^0.1.0', true],
  ['0.1.0', true],
  [`^${CORE_VERSION}`, true],
  ['*', true],
  ['^0.1.0 || ^99.0.0', true],
  [`>${CORE_VERSION}`, false],
  ['^0.0.1', false],
  ['the latest', false],
])('a plugin that asks for core %s loads: %s', async (range, loads) => {
  install('asker', source('asker', 'asker'), { peerDependencies: { '@valvepoint/core': range } });
  const { registry, warnings } = await loadPlugins({ cwd });
  expect(idsOf(registry).includes('asker')).toBe(loads);
  expect(warnings).toEqual(loads ? [] : [expect.stringContaining(`this is ${CORE_VERSION}`)]);
});

describe('another copy of a built-in family', () => {
  const { name } = pso;
  const copy = (folder, version, { id = 'pso', code = source(name, id, { version }), ...fields } = {}) =>
    writePackage(folder, name, code, { version, ...fields });
  const INSTALLED = `node_modules/${name}`;
  const PLACES = [
    ['installed', INSTALLED, []],
    ['named', 'draft', ['draft']],
    ['named by its file', 'draft', ['draft/index.js']],
  ];
  const versionsOf = (registry) =>
    registry.list().map(({ algorithm, plugin }) => [algorithm.id, plugin.version]);

  describe.each(PLACES)('%s', (_, folder, plugins) => {
    test('takes the whole place of an older one, in other threads too', async () => {
      const before = versionsOf((await loadPlugins({ cwd })).registry);
      copy(folder, '10.0.0', { id: 'added' });
      const { registry, modules, warnings, builtIn } = await loadPlugins({ cwd, plugins });
      const first = before.findIndex(([id]) => id === 'pso');
      expect(versionsOf(registry)).toEqual(
        before.toSpliced(first, pso.algorithms.length, ['added', '10.0.0']),
      );
      expect(versionsOf(await registryFromModules(modules))).toEqual(versionsOf(registry));
      expect(builtIn).toContain(registry.get('exact').plugin);
      expect(builtIn).not.toContain(registry.get('added').plugin);
      expect(warnings).toEqual([]);
    });

    test.each([
      ['is older', '0.1.0', {}, /duplicate.*only a higher one/],
      ['is a prerelease of it', `${pso.version}-rc.1`, {}, /duplicate/],
      ['has no semantic version', 'next', {}, /duplicate/],
      ['is newer only by its manifest', '10.0.0', { code: source(name, 'pso', pso) }, /duplicate/],
      ['throws', '10.0.0', { code: 'throw new Error("torn")' }, /failed to load: torn/],
      ['is malformed', '10.0.0', { id: 'Not an id' }, /malformed/],
      [
        'needs a later core',
        '10.0.0',
        { peerDependencies: { '@valvepoint/core': '^99.0.0' } },
        /incompatible/,
      ],
      [
        "takes another family's id",
        '10.0.0',
        { id: 'sqpso' },
        /algorithms-pso" has a duplicate.*algorithms-qpso/,
      ],
    ])('leaves the built-in one, with a warning, if it %s', async (_, version, changes, cause) => {
      const before = await loadPlugins({ cwd });
      copy(folder, version, changes);
      const { registry, modules, warnings } = await loadPlugins({ cwd, plugins });
      expect(versionsOf(registry)).toEqual(versionsOf(before.registry));
      expect(modules).toEqual(before.modules);
      expect(warnings).toEqual([expect.stringMatching(cause)]);
    });
  });

  test('of the same version is never run if installed, and is reported if named', async () => {
    copy(INSTALLED, pso.version, { code: 'throw new Error("ran")' });
    expect((await loadPlugins({ cwd })).warnings).toEqual([]);
    copy('draft', pso.version);
    const { registry, warnings } = await loadPlugins({ cwd, plugins: ['draft'] });
    expect(registry.get('pso').plugin).toBe(pso);
    expect(warnings).toEqual([expect.stringMatching(/duplicate.*only a higher one/)]);
  });

  test('the highest installed one runs, unless one is named', async () => {
    copy(`inner/${INSTALLED}`, '9.0.0');
    copy(INSTALLED, '10.0.0');
    copy('inner/draft', '8.0.0');
    const versionWith = async (plugins) =>
      (await loadPlugins({ cwd: join(cwd, 'inner'), plugins })).registry.get('pso').plugin.version;
    expect([await versionWith([]), await versionWith(['draft'])]).toEqual(['10.0.0', '8.0.0']);
  });

  test('is not a stranger with a higher version and the same id', async () => {
    install('stranger', source('stranger', 'pso', { version: '10.0.0' }));
    const { registry, warnings } = await loadPlugins({ cwd });
    expect(registry.get('pso').plugin).toBe(pso);
    expect(warnings).toEqual([expect.stringMatching(/"stranger" has a duplicate algorithm id/)]);
  });
});
