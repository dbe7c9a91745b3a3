import { existsSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pluginFault } from '@valvepoint/core';
import {
  declaresPlugins,
  enclosingPackage,
  installedPluginPackages,
  moduleFolders,
  PLUGIN_FIELD,
  readPackage,
  type Package,
} from './packages.js';

/** The package that bundles the command, the library and the built-in plugins. */
export const PRODUCT = 'valvepoint';

const ownFolder = dirname(fileURLToPath(import.meta.url));

/** The installed product that this code runs from; absent when the runner is used outside its bundle. */
export function installation(): { directory: string; version: string } | undefined {
  const host = hostPackage();
  return host && { directory: host.directory, version: String(host.manifest.version) };
}

function hostPackage(): Package | undefined {
  const host = enclosingPackage(ownFolder);
  return host?.name === PRODUCT ? host : undefined;
}

/** The plugin packages within reach. The project's own come first, so that nobody else can take their ids. */
export function discoverPackages(cwd: string): { builtIn: Package[]; installed: Package[] } {
  const host = hostPackage();
  const found = [
    ...[enclosingPackage(cwd, PLUGIN_FIELD) ?? []].flat().filter(declaresPlugins),
    ...installedPluginPackages([cwd, ...linkedLocation(host), ownFolder]),
  ].filter(({ name }) => name !== PRODUCT);
  const isOurs = ({ name }: Package): boolean => name.startsWith('@valvepoint/');
  return {
    builtIn: host ? [host] : installedPluginPackages([ownFolder]).filter(isOurs),
    installed: [...found.filter(isOurs), ...found.filter((candidate) => !isOurs(candidate))],
  };
}

/** After `npm link`, only the command's own link tells which node_modules it was installed into. */
function linkedLocation(host: Package | undefined): string[] {
  const command = process.argv[1];
  try {
    if (!host || !realpathSync(command).startsWith(host.directory + sep)) return [];
    return [resolve(dirname(command), readlinkSync(command))];
  } catch {
    return [];
  }
}

/** What `--plugin` names: a module's file, a package's folder, or an installed package. */
export function findNamed(name: string, cwd: string): Package | string {
  const path = name.startsWith('file:') ? fileURLToPath(name) : resolve(cwd, name);
  const installed = [cwd, ownFolder].flatMap(moduleFolders).map((folder) => join(folder, name));
  const found = [path, ...(name.startsWith('.') ? [] : installed)].find((place) => existsSync(place));
  if (!found) throw pluginFault(name, 'was not found as a file, a folder or an installed package');
  if (!statSync(found).isDirectory()) return found;
  const named = readPackage(found);
  if (!named) throw pluginFault(name, 'is a folder without a package.json; name the module itself');
  return named;
}

/** The files that a package declares as plugins. */
export function declaredFiles({ directory, name, manifest, unreadable }: Package): string[] {
  if (unreadable) throw pluginFault(name, 'has a package.json that is not valid JSON');
  const files = manifest.valvepoint?.plugins;
  if (!Array.isArray(files) || !files.every((file) => typeof file === 'string')) {
    throw pluginFault(
      name,
      'must list its modules in package.json, as "valvepoint": { "plugins": ["./index.js"] }',
    );
  }
  return files.map((file) => resolve(directory, file));
}
