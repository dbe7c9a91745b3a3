import { isInputError, parseCase, quote, type Line } from '@valvepoint/core';
import { standInDemand } from '../changes/periods.js';
import { refuse } from '../input/faults.js';
import type { TextOptions } from '../table-options.js';
import { sheetNames } from '../workbook/choose-sheet.js';
import type { Sheet } from '../workbook/workbook.js';
import { GUIDE_SHEET } from './case-sheets.js';
import { LINES, SHEETS, UNITS } from './headings.js';
import type { SheetLayout } from './layout.js';
import { LOSSES_SHEET, readLosses } from './losses-sheet.js';
import { PERIODS_SHEET, readPeriods } from './periods-sheet.js';
import { inCells, type Reading } from './reading.js';
import { readSettings } from './settings-sheet.js';
import { readThings } from './thing-sheets.js';
import { keysOf, valueAt } from './things.js';
import { refuseIfMisspelt, titleKey } from './titles.js';

type Named = Pick<SheetLayout, 'name' | 'also'>;

const PERIODS: Named = { name: PERIODS_SHEET, also: ['Hours'] };
const LOSSES: Named = { name: LOSSES_SHEET };
const KNOWN: Named[] = [...SHEETS, PERIODS, LOSSES, { name: GUIDE_SHEET }];

/** A workbook that `caseSheets` laid out, as a case whose faults have been told by sheet and cell. */
export function readCaseBook(
  sheets: readonly Sheet[],
  settings: Sheet,
  { decimal }: TextOptions,
  notes: string[],
): object {
  const reading: Reading = { fields: {}, sources: [], awaited: [], decimal, notes };
  const others = sheets.filter((sheet) => sheet !== settings);
  const found = new Map(KNOWN.map((known) => [known, sheetNamed(others, known)]));
  const unknown = others.filter(
    (sheet) => ![...found.values()].includes(sheet) && sheet.grid().rows.length > 0,
  );
  const missing = KNOWN.filter((known) => !found.get(known)).map(({ name }) => name);
  for (const { name } of unknown) refuseIfMisspelt(name, missing, 'the name of a sheet');
  if (unknown.length > 0) notes.push(`sheets not used: ${sheetNames(unknown)}`);
  if (!found.get(UNITS)) refuse(`has no sheet ${quote(UNITS.name)}`);

  for (const layout of SHEETS) readLayout(found.get(layout), layout, reading);
  readRows(settings, reading, readSettings);
  readRows(found.get(PERIODS), reading, readPeriods);
  readRows(found.get(LOSSES), reading, readLosses);
  reading.sources.push({ keys: ['loss'], place: () => `sheet ${quote(LOSSES_SHEET)}` });
  checkGathered(reading);
  return reading.fields;
}

/** In any letter case, and in the singular or the plural. Its own name wins over the others that it may have. */
export function sheetNamed(sheets: readonly Sheet[], { name, also = [] }: Named): Sheet | undefined {
  for (const wanted of [name, ...also].map(titleKey)) {
    const matching = sheets.filter((sheet) => {
      const key = titleKey(sheet.name);
      return ['', 's', 'es'].some((ending) => key + ending === wanted || key === wanted + ending);
    });
    if (matching.length > 1)
      refuse(
        `the sheets ${sheetNames(matching)} could each hold the ${name.toLowerCase()}; rename all but one`,
      );
    if (matching.length === 1) return matching[0];
  }
  return undefined;
}

export function readLayout(sheet: Sheet | undefined, layout: SheetLayout, reading: Reading): void {
  if (!layout.owner)
    reading.sources.push({
      keys: keysOf(layout.path),
      place: () => `sheet ${quote(sheet?.name ?? layout.name)}`,
    });
  readRows(sheet, reading, (name, rows) => readThings(name, rows, layout, reading));
  if (layout === LINES) nameLines((valueAt(reading.fields, keysOf(LINES.path)) ?? []) as Partial<Line>[]);
}

function readRows(sheet: Sheet | undefined, reading: Reading, read: typeof readSettings): void {
  if (!sheet?.grid().rows.length) return;
  const { rows, hiddenRows } = sheet.grid();
  if (hiddenRows > 0)
    reading.notes.push(`sheet ${quote(sheet.name)}: ${hiddenRows} hidden row(s) were read like the rest`);
  if (sheet.hidden && rows.length > 1)
    reading.notes.push(`sheet ${quote(sheet.name)}: is hidden, but was read like the rest`);
  read(sheet.name, rows, reading);
}

/** A line with no name takes that of its ends, as in a MATPOWER file. */
function nameLines(lines: Partial<Line>[]): void {
  const taken = new Set(lines.map(({ name }) => name));
  const turns = new Map<string, number>();
  for (const line of lines.filter(({ name }) => name === undefined)) {
    const ends = `${line.from}-${line.to}`;
    do {
      const turn = (turns.get(ends) ?? 0) + 1;
      turns.set(ends, turn);
      line.name = turn === 1 ? ends : `${ends} #${turn}`;
    } while (taken.has(line.name));
    taken.add(line.name);
  }
}

export function checkGathered(reading: Reading): void {
  const { fields, awaited } = reading;
  for (const { keys, place, title } of awaited)
    if (valueAt(fields, keys) === undefined)
      refuse(
        `${place}: says "by period", but the sheet ${quote(PERIODS_SHEET)} has no column ${quote(title)} for it`,
      );
  try {
    parseCase({ ...fields, demand: valueAt(fields, ['demand']) ?? standInDemand(fields) });
  } catch (error) {
    throw isInputError(error) ? inCells(error, reading) : error;
  }
}
