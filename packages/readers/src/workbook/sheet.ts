import { quote } from '@valvepoint/core';
import { checkGridSize, type Cell, type Grid, type Row } from '../grid/grid.js';
import { refuse } from '../input/faults.js';
import { unescaped, visitXml } from './xml.js';

export type Display = 'number' | 'date' | 'percentage';

export interface Lookups {
  strings: string[];
  displays: Display[];
  /** Some libraries store 0 for every formula, and ask the spreadsheet program to work them out. */
  awaitsCalculation: boolean;
}

interface StoredCell {
  column: number;
  type?: string;
  style?: string;
  value: string;
  hasValue: boolean;
  hasFormula: boolean;
}

const LAST_COLUMN = 16_383;

export function readSheet(xml: string, lookups: Lookups): Grid & { hiddenRows: number } {
  const rows: Row[] = [];
  const merges: string[] = [];
  let row: Row = { number: 0, cells: [] };
  let cell: StoredCell = { column: -1, value: '', hasValue: false, hasFormula: false };
  let [cellCount, hiddenRows, isHidden, inValue, inPhonetic] = [0, 0, false, false, false];
  visitXml(xml, {
    open(tag, attribute) {
      inValue = tag === 'v' || tag === 't';
      if (inValue) cell.hasValue = true;
      else if (tag === 'c') {
        const address = attribute('r');
        const column = address ? addressOf(address).column : cell.column + 1;
        cell = {
          column,
          type: attribute('t'),
          style: attribute('s'),
          value: '',
          hasValue: false,
          hasFormula: false,
        };
      } else if (tag === 'row') {
        row = { number: Number(attribute('r') ?? row.number + 1), cells: [] };
        isHidden = /^(1|true)$/.test(attribute('hidden') ?? '');
        cell.column = -1;
      } else if (tag === 'f') cell.hasFormula = true;
      else if (tag === 'rPh') inPhonetic = true;
      else if (tag === 'mergeCell') merges.push(attribute('ref') ?? '');
    },
    text(text) {
      if (inValue && !inPhonetic) cell.value += text;
    },
    close(tag) {
      inValue = false;
      if (tag === 'c') {
        cellCount += put(row, cell.column, cellOf(cell, lookups));
        checkGridSize(rows.length, cellCount);
      } else if (tag === 'row' && row.cells.length > 0) {
        rows.push(row);
        hiddenRows += Number(isHidden);
      } else if (tag === 'rPh') inPhonetic = false;
    },
  });
  fillMerges(rows, merges, cellCount);
  return { rows, hiddenRows };
}

/** Returns by how many cells the row grew. */
function put({ cells }: Row, column: number, cell: Cell): number {
  const before = cells.length;
  if (cell === '') return 0;
  while (cells.length < column) cells.push('');
  cells[column] = cell;
  return cells.length - before;
}

function addressOf(address: string): { row: number; column: number } {
  let [column, at] = [0, 0];
  for (; address[at] >= 'A' && address[at] <= 'Z'; at++) column = column * 26 + address.charCodeAt(at) - 64;
  if (at === 0 || column - 1 > LAST_COLUMN)
    refuse(`the workbook is damaged: there is no cell ${quote(address)}`);
  return { row: Number(address.slice(at)), column: column - 1 };
}

function cellOf(
  { type, style, value, hasValue, hasFormula }: StoredCell,
  { strings, displays, awaitsCalculation }: Lookups,
): Cell {
  if (hasFormula && ((type === 'str' ? !hasValue : value === '') || (awaitsCalculation && value === '0'))) {
    const fault =
      'holds a formula with no stored value; open the workbook in a spreadsheet program and save it';
    return { text: '=…', fault };
  }
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? refuse('the workbook is damaged: a text is missing');
  if (type === 'str' || type === 'inlineStr') return unescaped(value).trim();
  if (type === 'b') return /^(1|true)$/.test(value) ? 'TRUE' : 'FALSE';
  if (type === 'd') return dateCell(value);
  const number = Number(value);
  if (type === 'e' || !Number.isFinite(number))
    return { text: value, fault: `holds the error ${quote(value)}` };
  const display = displays[Number(style ?? 0)];
  if (display === 'percentage')
    return { text: `${number * 100}%`, fault: 'holds a percentage; expected a plain number' };
  if (display !== 'date') return number;
  const UNIX_EPOCH = 25_569;
  const date = new Date(Math.round((number - UNIX_EPOCH) * 1440) * 60_000);
  return dateCell(Number.isNaN(date.getTime()) ? value : date.toISOString().slice(0, 16));
}

function dateCell(text: string): Cell {
  const fault =
    'holds a date; a spreadsheet makes one of an entry such as 5-10 or 1.5, so format the column as text and type it again';
  return { text, fault };
}

/** A value merged over several rows belongs to each of them. */
function fillMerges(rows: Row[], merges: string[], cellCount: number): void {
  if (merges.length === 0) return;
  const indexOf = new Map(rows.map((row, index) => [row.number, index]));
  for (const merge of merges) {
    const [first, last = first] = merge.split(':').map(addressOf);
    const top = indexOf.get(first.row) ?? rows.length;
    for (let index = top + 1; index < rows.length && rows[index].number <= last.row; index++) {
      cellCount += 1 + put(rows[index], first.column, rows[top].cells[first.column] ?? '');
      checkGridSize(rows.length, cellCount);
    }
  }
}
