import { availableParallelism } from 'node:os';
import { createRegistry, type Executor, type Plugin, type Registry } from '@valvepoint/core';
import { loadPlugins, type LoadedPlugins } from '@valvepoint/runner/plugins';

const searches = new Map<string, Promise<LoadedPlugins>>();

/** The built-in and installed plugins and those named, searched for once. */
function pluginsWith(named: readonly string[]): Promise<LoadedPlugins> {
  const key = JSON.stringify([process.cwd(), named]);
  const search =
    searches.get(key) ??
    loadPlugins({ plugins: named }).then((loaded) => {
      for (const warning of loaded.warnings) process.emitWarning(warning, 'ValvepointWarning');
      return loaded;
    });
  searches.set(key, search);
  return search;
}

export async function registryWith(plugins: readonly (string | Plugin)[] = []): Promise<Registry> {
  const { registry } = await pluginsWith(plugins.filter((plugin) => typeof plugin === 'string'));
  const given = plugins.filter((plugin) => typeof plugin !== 'string');
  if (given.length === 0) return registry;
  // An object takes the place of the built-in or installed plugin of its name, whatever their versions.
  const found = new Set(registry.list().map(({ plugin }) => plugin));
  return createRegistry([
    ...[...found].filter(({ name }) => !given.some((own) => own?.name === name)),
    ...given,
  ]);
}

export interface WorkerOptions {
  /** Threads to run on; one a core by default. */
  workers?: number;
  /** Plugin files, folders or packages, besides those installed. Threads cannot share a plugin object. */
  plugins?: readonly string[];
}

export async function withPool<Value>(
  { workers = availableParallelism(), plugins = [] }: WorkerOptions,
  work: (executor: Executor) => Promise<Value>,
): Promise<Value> {
  const { createPool } = await import('@valvepoint/runner');
  const pool = await createPool({ modules: (await pluginsWith(plugins)).modules, workers });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
