import { readFile } from 'node:fs/promises';
import type { Pems } from '@valvepoint/client/wire';
import { messageOf } from '@valvepoint/core';
import { refuse } from './common.js';

export function readFlagFile(flag: string, path: string): Promise<Buffer> {
  return readFile(path).catch((error) => refuse(`${flag}: ${messageOf(error)}`));
}

/** Reads and checks the files that are given, so that a fault names its flag. */
export async function readTlsFiles(
  paths: Partial<Record<keyof Pems, string>>,
  flags: Record<keyof Pems, string>,
): Promise<Pems> {
  const pems: Pems = {};
  for (const part of ['cert', 'key', 'ca'] as const)
    if (paths[part] !== undefined) pems[part] = await readFlagFile(flags[part], paths[part]);
  const { checkPems } = await import('@valvepoint/client/wire');
  checkPems(pems, flags);
  return pems;
}
