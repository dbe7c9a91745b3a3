// Which copy of each plugin runs.
import { createRegistry, pluginFault, type Plugin, type Registry } from '@valvepoint/core';
import { isNewer } from './compatibility.js';

export type Origin = 'built-in' | 'named' | 'installed';

export interface Copy {
  readonly plugin: Plugin;
  readonly url: string;
  readonly origin: Origin;
}

export class PluginSet {
  registry: Registry = createRegistry();
  copies: readonly Copy[] = [];
  /** The version that came with Valvepoint, of each built-in family. */
  readonly families = new Map<string, string>();

  named(name: unknown): Copy | undefined {
    return this.copies.find(({ plugin }) => plugin.name === name);
  }

  /** Only a built-in family gives way, to a higher version, and not once a copy of it has been named. */
  async yieldsTo({ plugin, origin }: Copy, version: unknown): Promise<boolean> {
    return this.families.has(plugin.name) && origin !== 'named' && isNewer(version, plugin.version);
  }

  /** Adds a plugin, or puts it in the place of the family of its name. Otherwise throws, and changes nothing. */
  async add(copy: Copy): Promise<void> {
    const name = (copy.plugin as Partial<Plugin> | null)?.name;
    const held = this.named(name);
    if (held && this.families.has(held.plugin.name)) return this.replace(held, copy);
    this.registry.add(copy.plugin);
    this.copies = [...this.copies, copy];
    if (copy.origin === 'built-in') this.families.set(copy.plugin.name, copy.plugin.version);
  }

  private async replace(held: Copy, copy: Copy): Promise<void> {
    const { name, version } = copy.plugin;
    if (!(await this.yieldsTo(held, version))) throw duplicate(name, String(version), held);
    // Checked at the end of the list, so that a repeated id is blamed on the new copy.
    registryOf([...this.copies.filter((other) => other !== held), copy]);
    this.copies = this.copies.map((other) => (other === held ? copy : other));
    this.registry = registryOf(this.copies);
  }
}

const registryOf = (copies: readonly Copy[]): Registry => createRegistry(copies.map(({ plugin }) => plugin));

/** `which` tells the copy that was left out from the one that is held. */
export function duplicate(name: string, which: string, { plugin, origin }: Copy): Error {
  const rule = origin === 'built-in' ? ', and only a higher one takes its place' : '';
  return pluginFault(name, `${which} is a duplicate: version ${plugin.version} is already loaded${rule}`);
}
