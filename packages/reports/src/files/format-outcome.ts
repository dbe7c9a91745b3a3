import {
  didYouMean,
  fieldError,
  printable,
  quote,
  type Case,
  type Comparison,
  type Front,
  type Result,
  type Suite,
  type Sweep,
} from '@valvepoint/core';
import { layOut, type Report } from '../layout/lay-out.js';
import { sheetTables, shownIn, type Table } from '../layout/table.js';
import { markIdling } from './idling.js';

export type Outcome = Result | Comparison | Sweep | Front | Suite;
export type OutcomeFormat = 'json' | 'csv' | 'xlsx' | 'md' | 'tex';

export interface FormatOptions {
  /** The case of a result, which adds each unit's bus, and the ends and limits of lines. */
  case?: Case;
  /** The one table to write. By default CSV has the first, and Markdown and LaTeX all that a page has. */
  table?: string;
}

/** The content of a file. */
export async function formatOutcome(
  outcome: Outcome,
  format: OutcomeFormat,
  options: FormatOptions = {},
): Promise<string | Uint8Array> {
  if (format === 'json')
    return `${JSON.stringify(outcome, null, 2).replace(/[^\p{ASCII}]|\x7f/gu, printable)}\n`;
  const layout = layOut(subjectOf(outcome, options.case));
  const { table } = options;
  if (format === 'md' || format === 'tex') {
    const { toLatex, toMarkdown } = await import('./documents.js');
    const shown = shownIn('page', layout.tables).filter(({ rows }) => rows > 0);
    return (format === 'md' ? toMarkdown : toLatex)(
      layout,
      table === undefined ? shown : [named(shown, table)],
    );
  }
  const { notesTable, toSheet, withNotes, workbookSheets } = await import('./sheets.js');
  const { toCsv, toWorkbook } = await import('./spreadsheet.js');
  if (format === 'xlsx') return toWorkbook(workbookSheets(layout));
  const sheets = [...sheetTables(layout), notesTable(layout)];
  const sheet = toSheet(table === undefined ? sheets[0] : named(sheets, table));
  if ('periods' in outcome && sheet.name === 'Dispatch') markIdling(sheet, outcome, options.case);
  return toCsv(sheet.name === 'Notes' ? sheet : withNotes(sheet, layout.notes));
}

function named<Each extends Table>(tables: readonly Each[], wanted: string): Each {
  const names = tables.map(({ sheet, title = '' }) => (sheet ?? title).toLowerCase());
  const found = tables[names.indexOf(wanted.toLowerCase())];
  if (found) return found;
  const message = `there is no table ${quote(wanted)}${didYouMean(wanted, names) || '.'} There are: ${names.join(', ')}`;
  throw fieldError([{ path: 'table', message }]);
}

function subjectOf(outcome: Outcome, dispatchCase?: Case): Report {
  if ('periods' in outcome) return { result: outcome, case: dispatchCase };
  if ('comparisons' in outcome) return { suite: outcome };
  if ('pollutant' in outcome) return { front: outcome };
  return 'trials' in outcome ? { comparison: outcome } : { sweep: outcome };
}
