import { caseWarnings, isInputError } from '@valvepoint/core';
import type { CellPlace, Cells } from './edit-cells.js';
import type { TableReading } from './findings.js';
import { filled, textOf, type Row } from './grid/grid.js';
import { openSource, type InputFile, type ParsedFile } from './input/source.js';
import { readCaseDraft } from './inspect-case.js';
import type { CaseDraft, ReadOptions } from './options.js';

/** The cells of a table or a workbook; of any other file, those of its case's workbook. None if it is too faulty. */
export async function cellsOf(
  file: InputFile | ParsedFile,
  options: ReadOptions = {},
): Promise<Cells | undefined> {
  return unlessRefused(
    async () => (await ownCells(file, options)) ?? caseCells((await readCaseDraft(file, options)).case),
  );
}

export async function unlessRefused<Value>(read: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await read();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

export async function ownCells(
  file: InputFile | ParsedFile,
  options: ReadOptions,
): Promise<Cells | undefined> {
  const notes: string[] = [];
  const source = await openSource(file, options, notes);
  if (source.kind === 'workbook')
    return { sheets: source.sheets.map(({ name, hidden, grid }) => ({ name, hidden, ...grid() })) };
  if (source.kind !== 'table') return undefined;
  const { gridOfText, isScript } = await import('./unit-grid.js');
  const { text, extension = '' } = source;
  if (isScript(text, extension, options)) return undefined;
  const { rows, separator = '\t' } = gridOfText(text, extension, { ...options, notes: [] }).grid;
  return { sheets: [{ name: '', hidden: false, rows }], separator, notes };
}

export async function caseCells(draft: CaseDraft): Promise<Cells> {
  const { caseSheets } = await import('./case-book/case-sheets.js');
  const sheets = caseSheets(withoutWarnings(draft)).map(({ name, rows }) => ({
    name,
    hidden: false,
    rows: rows.map((cells, index) => ({
      number: index + 1,
      cells: cells.map((cell) => (typeof cell === 'number' ? cell : String(cell ?? ''))),
    })),
  }));
  return { sheets, isCase: true };
}

/** Each reading draws its own warnings, and an edit may remove their cause. */
function withoutWarnings({ notes = [], ...draft }: CaseDraft): CaseDraft {
  const warnings = caseWarnings({ ...draft, demand: draft.demand ?? [0, 0] });
  const kept = notes.filter((note) => !warnings.includes(note));
  return kept.length > 0 ? { ...draft, notes: kept } : draft;
}

/** Edited cells as a file to read. A text table also gets its text, to save or to send; readers take the cells. */
export function fileOfCells(name: string, { sheets, separator, notes }: Cells): InputFile {
  const used = sheets.map((sheet) => ({
    ...sheet,
    rows: sheet.rows.filter((row) => filled(row).length > 0),
  }));
  const bytes = new TextEncoder().encode(separator === undefined ? '' : tableText(used[0].rows, separator));
  return { name, bytes, sheets: used, separator, notes };
}

/** Each row keeps its number. */
function tableText(rows: readonly Row[], separator: string): string {
  // Between spaces, a quotation mark cannot be escaped.
  const isSpaced = separator === ' ' && !rows.some(({ cells }) => cells.join().includes('"'));
  const mark = isSpaced || /^[,;]$/.test(separator) ? separator : '\t';
  const spelt = (text: string): string =>
    text.includes(mark) || text.includes('"') || (isSpaced && text === '')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const lines: string[] = [];
  for (const { number, cells } of rows)
    lines[number - 1] = cells.map((cell) => spelt(textOf(cell).replace(/[\r\n]+/g, ' '))).join(mark);
  // The byte-order mark overrides any encoding that was given for the file itself.
  return `\ufeff${lines.join('\n')}\n`;
}

/** The cells that a refusal's message names, one at most on each of its lines. */
export function placesOf(message: string, table?: TableReading): CellPlace[] {
  return message.split('\n').flatMap((line): CellPlace[] => {
    const quoted = /\bsheet ("(?:[^"\\]|\\.)*")/.exec(line)?.[1];
    const sheet = quoted && (JSON.parse(quoted) as string);
    const [, letters, cellRow] = /\bcell ([A-Z]{1,3})(\d+)/.exec(line) ?? [];
    if (letters)
      return [
        {
          sheet,
          row: Number(cellRow),
          column: [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
        },
      ];
    const [, row, column, field] =
      /\brow (\d+)(?:(?: \(".*?"\))?, column (\d+))?(?:: (\w+))?/.exec(line) ?? [];
    if (!row) return [];
    const named = table?.transposed
      ? undefined
      : table?.columns.find(({ meaning }) => meaning !== undefined && meaning === field);
    return [{ sheet, row: Number(row), column: column ? Number(column) : named?.place }];
  });
}

/** Every name that the option `columns` can give a column. */
export async function columnMeanings(): Promise<readonly string[]> {
  return (await import('./units/columns/fields.js')).FIELDS;
}
