import { printable } from '@valvepoint/core';
import type { Value } from '../layout/table.js';
import type { OutputSheet } from './sheets.js';

export function toCsv({ rows }: OutputSheet): string {
  const text = rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
  // Without the mark, Excel reads anything but ASCII in the local code page.
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

function csvCell(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run these as formulas, quoted or not. Some locales split the cell at a semicolon.
  const text = printable(value).replace(/(^|;)(?= {0,99}[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const EXCEL_COLUMNS = 16_384;
const [NARROWEST, WIDEST] = [18, 40];
const EXCEL_CELL_LENGTH = 32_767;

export async function toWorkbook(sheets: OutputSheet[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/universal');
  const laidOut = sheets.map(({ name, rows }) => {
    const fitted =
      rows[0].length > EXCEL_COLUMNS ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
    const [header, ...body] = fitted.map((row) => row.map(workbookCell));
    return {
      sheet: escaped(name),
      data: [header.map((value) => ({ value: value ?? '', fontWeight: 'bold' as const })), ...body],
      columns: header.map((title) => ({
        width: Math.min(WIDEST, Math.max(NARROWEST, String(title).length + 3)),
      })),
      stickyRowsCount: 1,
    };
  });
  return new Uint8Array(await (await writeExcelFile(laidOut).toBlob()).arrayBuffer());
}

/** A string is stored as a string, so it is never a formula. */
function workbookCell(value: Value): string | number | boolean | null {
  if (typeof value !== 'string') return value ?? null;
  // The writer looks texts up in a plain object, where "constructor" would spoil the file. It drops the NUL later.
  return value in Object.prototype ? `${value}\0` : escaped(printable(value).slice(0, EXCEL_CELL_LENGTH));
}

/** Excel reads `_x0041_` as "A", unless its first underscore is itself written so. */
function escaped(text: string): string {
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
}
