import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createRegistry, messageOf, pluginFault, type Plugin, type Registry } from '@valvepoint/core';
import { checkPeerRanges } from './compatibility.js';
import { importPlugin } from './import-plugin.js';
import { enclosingPackage, PLUGIN_FIELD, type Package } from './packages.js';
import { duplicate, PluginSet, type Origin } from './plugin-set.js';
import { declaredFiles, discoverPackages, findNamed } from './sources.js';

export interface PluginSearch {
  /** Files, package folders or package names to load besides those discovered. */
  plugins?: readonly string[];
  /** Where paths start from, and whose installed packages are searched. */
  cwd?: string;
}

export interface LoadedPlugins {
  registry: Registry;
  /** The file URLs that loaded, in order, for `registryFromModules`. */
  modules: string[];
  /** One line for each plugin that was left out, naming it and the cause. */
  warnings: string[];
  /** The plugins in the registry that came with Valvepoint, and have not been replaced. */
  builtIn?: readonly Plugin[];
}

interface Loading {
  set: PluginSet;
  warnings: string[];
  origin: Origin;
}

/**
 * Loads the built-in plugins, then the named ones, then those installed. A newer copy of a built-in one takes its
 * place. One that fails leaves the rest working.
 */
export async function loadPlugins({ plugins = [], cwd = '.' }: PluginSearch = {}): Promise<LoadedPlugins> {
  const set = new PluginSet();
  const warnings: string[] = [];
  const as = (origin: Origin): Loading => ({ set, warnings, origin });
  const { builtIn, installed } = discoverPackages(resolve(cwd));
  for (const found of builtIn) await orWarn(warnings, () => addDiscovered(as('built-in'), found));
  for (const name of plugins) await orWarn(warnings, () => addNamed(as('named'), name, resolve(cwd)));
  for (const found of installed) await orWarn(warnings, () => addDiscovered(as('installed'), found));
  return {
    registry: set.registry,
    modules: set.copies.map(({ url }) => url),
    warnings: [...new Set(warnings)],
    builtIn: set.copies.filter(({ origin }) => origin === 'built-in').map(({ plugin }) => plugin),
  };
}

/** The registry that `loadPlugins` built, built again in another thread. */
export async function registryFromModules(modules: readonly string[]): Promise<Registry> {
  const registry = createRegistry();
  for (const url of modules) {
    try {
      registry.add(await importPlugin(url, fileURLToPath(url)));
    } catch (error) {
      // It has changed or gone since it was found, which is no reason to fail other plugins' jobs.
      process.emitWarning(messageOf(error));
    }
  }
  return registry;
}

async function orWarn(warnings: string[], action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    warnings.push(messageOf(error).replaceAll('\n', '; '));
  }
}

/** A copy that cannot be used is passed over on its manifest's word, so that none of its code runs. */
async function addDiscovered(loading: Loading, found: Package): Promise<void> {
  const { name, directory, manifest } = found;
  const { set } = loading;
  const held = set.named(name);
  if (!held) return addPackage(loading, found);
  const isInUse = set.copies.some(({ url }) => url.startsWith(`${pathToFileURL(directory).href}/`));
  const isKnown = [held.plugin.version, set.families.get(name)].includes(String(manifest.version));
  if (isInUse || isKnown) return;
  if (await set.yieldsTo(held, manifest.version)) return addPackage(loading, found);
  throw duplicate(name, `in ${directory}`, held);
}

async function addNamed(loading: Loading, name: string, cwd: string): Promise<void> {
  const found = findNamed(name, cwd);
  if (typeof found !== 'string') return addPackage(loading, found);
  const owner = enclosingPackage(found, PLUGIN_FIELD);
  if (owner?.manifest.valvepoint) await checkPeerRanges(owner);
  return addFile(loading, found, name);
}

async function addPackage(loading: Loading, found: Package): Promise<void> {
  const files = declaredFiles(found);
  await checkPeerRanges(found);
  for (const file of files) await orWarn(loading.warnings, () => addFile(loading, file, found.name));
}

async function addFile({ set, origin }: Loading, file: string, label: string): Promise<void> {
  if (!existsSync(file)) throw pluginFault(label, `failed to load: ${file} does not exist; is it built?`);
  const url = pathToFileURL(realpathSync(file)).href;
  if (set.copies.some((copy) => copy.url === url)) return;
  const plugin = await importPlugin(url, label);
  try {
    await set.add({ plugin: plugin as Plugin, url, origin });
  } catch (error) {
    // The registry knows a plugin only by the name that it gives itself.
    if ((plugin as Partial<Plugin> | null)?.name === label) throw error;
    throw pluginFault(label, `was left out: ${messageOf(error)}`, error);
  }
}
