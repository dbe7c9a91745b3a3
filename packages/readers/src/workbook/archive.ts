import { checkLimit, isValvepointError, messageOf, printable } from '@valvepoint/core';
import { Inflate } from 'fflate';
import { checkBytes, refuse } from '../input/faults.js';
import { crc32, zipEntries, type ZipEntry } from './zip-directory.js';

/** Gives the text of an XML file in the archive, whatever the letter case of its path. */
export type Archive = (path: string) => string | undefined;

const MOST_ENTRIES = 10_000;
/** Deflate expands at most a thousandfold, so one slice cannot overshoot by much. */
const SLICE_BYTES = 32_768;

/** The declared sizes together are held to the limit, and a file that outgrows its declared size is stopped. */
export function openArchive(bytes: Uint8Array): Archive {
  const parts = new Map<string, Uint8Array>();
  try {
    const entries = zipEntries(bytes, (count) => checkLimit(count, MOST_ENTRIES, 'files in a workbook'));
    const total = entries.reduce((sum, { size }) => sum + size, 0);
    checkBytes(total, 'once unzipped, the workbook');
    for (const entry of entries.filter(({ name }) => /\.(xml|rels)$/i.test(name))) {
      const content = entry.deflated ? inflate(entry) : entry.stored;
      if (content.length !== entry.size || crc32(content) !== entry.checksum)
        throw new Error('wrong checksum');
      parts.set(entry.name.toLowerCase(), content);
    }
  } catch (error) {
    if (isValvepointError(error)) throw error;
    refuse(
      `the workbook's zip archive is damaged or cut short (${printable(messageOf(error).slice(0, 120))})`,
    );
  }
  return (path) => {
    const content = parts.get(path.toLowerCase());
    return content && new TextDecoder().decode(content);
  };
}

function inflate({ stored, size }: ZipEntry): Uint8Array {
  const content = new Uint8Array(size);
  let length = 0;
  const inflater = new Inflate((chunk) => {
    if (length + chunk.length > size) throw new Error('too many bytes in a file');
    content.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < stored.length; at += SLICE_BYTES)
    inflater.push(stored.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= stored.length);
  return content.subarray(0, length);
}
