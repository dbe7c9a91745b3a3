import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listAlgorithms, solve } from 'valvepoint';
import { expect, test } from 'vitest';
import { ROOT, runJson, temporaryFolder } from '../support/cli.js';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const folderOf = (family) => join(ROOT, 'packages', family);
const FAMILIES = readdirSync(join(ROOT, 'packages')).filter((name) => name.startsWith('algorithms-'));

/** A built family with a higher version, in a folder from which it can reach none of its peers. */
function newerCopy(family) {
  const folder = temporaryFolder();
  cpSync(join(folderOf(family), 'dist'), join(folder, 'dist'), { recursive: true });
  const manifest = { ...manifestIn(folderOf(family)), version: '7.0.0' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return folder;
}

test.each(FAMILIES)('%s states the name and version of its package', async (family) => {
  const { name, version } = manifestIn(folderOf(family));
  expect((await listAlgorithms()).map(({ plugin }) => plugin)).toContainEqual({ name, version });
});

test.each(FAMILIES)('%s can be installed with none of our packages in a registry', (family) => {
  const { dependencies, peerDependencies, peerDependenciesMeta } = manifestIn(folderOf(family));
  const fetched = Object.keys({ ...dependencies, ...peerDependencies }).filter(
    (name) => !peerDependenciesMeta[name]?.optional,
  );
  expect(fetched.filter((name) => name.startsWith('@valvepoint/'))).toEqual([]);
});

test("the Python package has the product's version", () => {
  const pyproject = readFileSync(join(ROOT, 'clients/python/pyproject.toml'), 'utf8');
  expect(/^version = "(.*?)"/m.exec(pyproject)[1]).toBe(manifestIn(ROOT).version);
});

test.each([
  ['algorithms-exact', 'network-9', 'exact'],
  ['algorithms-commitment', 'commit-10', 'commitment'],
  ['algorithms-dsm', 'valve-3', 'dpso-edsm'],
])('a newer %s borrows what it builds on, and solves %s alike', async (family, name, algorithm) => {
  const args = ['solve', name, '--algorithm', algorithm, '--max-iterations', '10'];
  const { json, stderr } = await runJson([...args, '--plugin', newerCopy(family)], {
    cwd: temporaryFolder(),
  });
  const { cost } = await solve(name, { algorithm, maxIterations: 10 });
  expect({ ...json, stderr }).toMatchObject({ cost, plugin: { version: '7.0.0' }, stderr: '' });
});

test('the library takes a newer family as a folder or as an object', async () => {
  const { default: qpso } = await import('@valvepoint/algorithms-qpso');
  for (const given of [newerCopy('algorithms-qpso'), { ...qpso, version: '7.0.0' }]) {
    const { plugin } = await solve('valve-3', { algorithm: 'sqpso', maxIterations: 2, plugins: [given] });
    expect(plugin).toEqual({ name: qpso.name, version: '7.0.0' });
  }
});
