import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** One release's fixtures. commands.json, plugin.js, program.ts and the JSON cases are inputs; record.js writes the rest. */
export function baselineOf(name) {
  const path = (file = '') => join(import.meta.dirname, '../fixtures/released', name, file);
  const read = (file) => JSON.parse(readFileSync(path(file), 'utf8'));
  const commands = Object.entries(read('commands.json')).map(([file, line]) => [file, line.split(' ')]);
  return {
    name,
    path,
    read,
    has: (file) => existsSync(path(file)),
    /** Each file that the release wrote, and the command that wrote it. */
    outputs: Object.fromEntries(commands),
  };
}

/** Oldest first. */
export const BASELINES = ['e840a9c', '8089476'].map(baselineOf);
