import { z } from 'zod';
import { fieldError, messageOf, ValvepointError } from '../errors.js';
import type { Feature } from '../problem/features.js';
import { didYouMean, quote } from '../text.js';
import { validate } from '../validate.js';
import { CONTRACT_VERSION, type Algorithm, type Plugin } from './contract.js';

export interface RegisteredAlgorithm {
  readonly algorithm: Algorithm;
  readonly plugin: Plugin;
}

/** An algorithm as plain data, for listing. */
export interface AlgorithmInfo {
  id: string;
  description: string;
  citation: string;
  supports: Feature[];
  plugin: { name: string; version: string };
  /** JSON Schema of the options. */
  options: Record<string, unknown>;
}

export interface Registry {
  /** Adds all of a plugin's algorithms, or throws `plugin-fault` and adds none. */
  add(plugin: unknown): void;
  /** Throws `not-found`, suggesting the nearest id. */
  get(id: string): RegisteredAlgorithm;
  list(): RegisteredAlgorithm[];
}

export function createRegistry(plugins: readonly Plugin[] = []): Registry {
  const entries = new Map<string, RegisteredAlgorithm>();
  const registry: Registry = {
    add(candidate) {
      const plugin = checkPlugin(candidate);
      for (const { id } of plugin.algorithms) {
        const owner = entries.get(id)?.plugin.name;
        if (owner)
          throw pluginFault(
            plugin.name,
            `has a duplicate algorithm id: ${quote(owner)} already provides "${id}"`,
          );
      }
      for (const algorithm of plugin.algorithms) entries.set(algorithm.id, { algorithm, plugin });
    },
    get(id) {
      const entry = entries.get(id);
      if (entry) return entry;
      const ids = [...entries.keys()];
      const hint =
        ids.length > 0
          ? `${didYouMean(id, ids) || '.'} Available: ${ids.join(', ')}`
          : '; no plugin is loaded';
      throw fieldError(
        [{ path: 'algorithm', message: `unknown algorithm ${quote(id)}${hint}` }],
        'not-found',
      );
    },
    list: () => [...entries.values()],
  };
  for (const plugin of plugins) registry.add(plugin);
  return registry;
}

export function describeAlgorithm({ algorithm, plugin }: RegisteredAlgorithm): AlgorithmInfo {
  return {
    id: algorithm.id,
    description: algorithm.description,
    citation: algorithm.citation,
    supports: [...algorithm.supports],
    plugin: { name: plugin.name, version: plugin.version },
    options: { ...z.toJSONSchema(algorithm.options, { io: 'input', unrepresentable: 'any' }) },
  };
}

export function pluginFault(pluginName: string, what: string, cause?: unknown): ValvepointError {
  return new ValvepointError('plugin-fault', `plugin ${quote(pluginName)} ${what}`, { cause });
}

const algorithmShape = z.object({
  id: z.string().regex(/^[a-z0-9][a-z0-9-]*$/, 'must be lower-case letters, digits and hyphens'),
  description: z.string(),
  citation: z.string(),
  options: z.custom(
    (schema) => typeof schema === 'object' && schema !== null && '_zod' in schema,
    'must be a zod 4 schema',
  ),
  supports: z.array(z.string()),
  defaultTimeLimit: z.number().positive().optional(),
  run: z.custom((run) => typeof run === 'function', 'must be a generator function'),
});

const pluginShape = z.object({
  name: z.string().min(1),
  version: z.string().min(1),
  contract: z.int(),
  algorithms: z
    .array(algorithmShape)
    .min(1)
    .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, 'has a duplicate id'),
});

function checkPlugin(candidate: unknown): Plugin {
  const { name, contract } = (candidate ?? {}) as Partial<Plugin>;
  const label = typeof name === 'string' ? name : 'without a name';
  // Before the shape, which another version of the contract is free to change.
  if (typeof contract === 'number' && contract !== CONTRACT_VERSION) {
    throw pluginFault(
      label,
      `is incompatible: it needs contract version ${contract}, and this is version ${CONTRACT_VERSION}`,
    );
  }
  try {
    validate(pluginShape, candidate);
  } catch (error) {
    throw pluginFault(label, `is malformed: ${messageOf(error)}`, error);
  }
  return candidate as Plugin;
}
