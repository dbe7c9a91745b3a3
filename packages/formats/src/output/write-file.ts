import { constants, fstatSync } from 'node:fs';
import { access, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { isValvepointError, printable } from '@valvepoint/core';
import { refuse, STANDARD_INPUT, within } from '@valvepoint/readers/faults';
import { fileError } from '../input/read-file.js';

const TABLES = ['.json', '.csv', '.xlsx', '.md', '.tex'];
const EXTENSIONS = {
  result: TABLES,
  comparison: TABLES,
  sweep: TABLES,
  front: TABLES,
  case: ['.json', '.yaml', '.yml', '.xlsx'],
  chart: ['.svg'],
  report: ['.html', '.htm'],
};

export type OutputKind = keyof typeof EXTENSIONS;

export interface WriteOptions {
  /** Files that must survive: writing over one of them, by any name or link, is refused. */
  inputs?: readonly string[];
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** Throws what writing would, so that a long run is not lost to a mistyped path. */
export function checkOutputPath(
  path: string,
  inputs: readonly string[],
  kind: OutputKind = 'result',
): Promise<void> {
  return writing(path, async () => {
    const target = await stat(path, { bigint: true }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (target) {
      for (const input of inputs) {
        // The shell may have redirected stdin from this very file.
        const source =
          input === STANDARD_INPUT
            ? fstatSync(0, { bigint: true })
            : await stat(input, { bigint: true }).catch(() => undefined);
        if (source?.dev === target.dev && source.ino === target.ino)
          refuse(`would overwrite the input ${printable(input)}; choose another name`);
      }
      if (!target.isFile())
        refuse(`cannot be written: it is ${target.isDirectory() ? 'a folder' : 'not a plain file'}`);
      await access(path, constants.W_OK);
    }
    if (!EXTENSIONS[kind].includes(extensionOf(path)))
      refuse(`the name of a ${kind} file must end in ${EXTENSIONS[kind].join(' or ')}`);
    await access(dirname(await followed(path)), constants.W_OK);
  });
}

/** Makes the folder if its parent is there, and throws if nothing could be written in it. */
export function prepareFolder(path: string): Promise<void> {
  return writing(path, async () => {
    const found = await stat(path).catch(() => undefined);
    if (!found) await mkdir(path);
    else if (!found.isDirectory()) refuse('cannot hold the charts: it is not a folder');
    await access(path, constants.W_OK);
  });
}

/** Readers see the old file or the whole new one, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  return writing(path, async () => {
    const target = await followed(path);
    const previous = await stat(target).catch(() => undefined);
    const temporary = join(dirname(target), `.valvepoint-${crypto.randomUUID().slice(-12)}.tmp`);
    try {
      const file = await open(temporary, 'wx');
      try {
        if (previous) await file.chmod(previous.mode);
        await file.writeFile(content);
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(temporary, target);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

/** A link stays a link, and the file that it points to is replaced. */
function followed(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}

function writing(path: string, write: () => Promise<void>): Promise<void> {
  return within(path, [], () =>
    write().catch((error: unknown) => {
      throw isValvepointError(error) ? error : fileError(error, 'written');
    }),
  );
}
