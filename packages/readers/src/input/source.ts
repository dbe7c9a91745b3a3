import { parseJson } from '../documents/json.js';
import type { Cells } from '../edit-cells.js';
import type { Grid } from '../grid/grid.js';
import type { TextOptions } from '../table-options.js';
import type { Sheet } from '../workbook/workbook.js';
import { decode } from './decode.js';
import { checkBytes } from './faults.js';

/** Cells that are already in memory stand in place of the bytes. */
export interface InputFile extends Partial<Pick<Cells, 'separator' | 'notes'>> {
  /** For messages, and for its extension. It is never opened. */
  name: string;
  bytes: Uint8Array;
  sheets?: Readonly<Cells['sheets']>;
}

/** The value of a JSON file that is already in memory. */
export interface ParsedFile {
  name: string;
  value: unknown;
}

const MATPOWER_FIELDS = /\w\.(version|gencost|branch)\s{0,20}=|^function\s{0,20}\[\s{0,20}baseMVA/m;
const ZIP_SIGNATURE = 'PK\x03\x04';

/** The last part of a path, split before its extension. */
export function partsOfName(name: string): { stem: string; extension: string } {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  const dot = base.lastIndexOf('.');
  return dot > 0
    ? { stem: base.slice(0, dot), extension: base.slice(dot).toLowerCase() }
    : { stem: base, extension: '' };
}

/** What a file turned out to hold. */
export type Source =
  | { kind: 'document'; value: unknown }
  | { kind: 'workbook'; sheets: Sheet[] }
  | { kind: 'matpower' | 'table'; text: string; extension?: string; grid?: Grid };

/** The one place where a file is decoded and told apart. */
export async function openSource(
  file: InputFile | ParsedFile,
  { encoding }: TextOptions,
  notes: string[],
): Promise<Source> {
  if (!('bytes' in file)) return { kind: 'document', value: file.value };
  const { name, bytes, sheets, separator } = file;
  notes.push(...(file.notes ?? []));
  if (sheets && separator !== undefined)
    return { kind: 'table', text: '', grid: { rows: sheets[0].rows, separator } };
  if (sheets)
    return {
      kind: 'workbook',
      sheets: sheets.map(({ rows, hiddenRows = 0, ...sheet }) => ({
        ...sheet,
        grid: () => ({ rows, hiddenRows }),
      })),
    };
  checkBytes(bytes.length);
  if (String.fromCharCode(...bytes.subarray(0, 4)) === ZIP_SIGNATURE) {
    const { openWorkbook } = await import('../workbook/workbook.js');
    return { kind: 'workbook', sheets: openWorkbook(bytes) };
  }
  const text = await decode(bytes, encoding, notes);
  const { extension } = partsOfName(name);
  if (extension === '.json' || /^\s*\{\s*"/.test(text))
    return { kind: 'document', value: await parseJson(text) };
  if (/^\.ya?ml$/.test(extension) || (!/^\.[ct]sv$/.test(extension) && /^units:\s{0,80}[-[#]/m.test(text))) {
    const { parseYaml } = await import('../documents/yaml.js');
    return { kind: 'document', value: parseYaml(text) };
  }
  const isMatpower = /^mpc\.gen\b/m.test(text) || (extension === '.m' && MATPOWER_FIELDS.test(text));
  return { kind: isMatpower ? 'matpower' : 'table', text, extension };
}
