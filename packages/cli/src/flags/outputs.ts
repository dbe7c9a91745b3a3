import {
  checkOutputPath,
  prepareFolder,
  writeCharts,
  writeOutput,
  writeReport,
  type OutputKind,
  type Report,
} from '@valvepoint/formats';
import { layOut, sheetTables, type Outcome } from '@valvepoint/reports';
import { Option, type Command } from 'commander';
import { note } from '../terminal/print.js';
import { PROGRESS_MODES, type ProgressMode } from '../terminal/progress.js';
import { addGroup, jsonOption, refuse, type JsonFlag } from './common.js';

export interface OutputFlags extends JsonFlag {
  out?: string;
  table?: string;
  report?: string;
  charts?: string;
  progress?: ProgressMode;
}

export function addOutputFlags(command: Command, ...trailing: Option[]): void {
  addGroup(command, 'Output:', [
    jsonOption(),
    new Option('--out <FILE>', 'also write the result as .json, .csv, .xlsx, .md or .tex'),
    new Option('--table <NAME>', 'the one table to write as .csv, .md or .tex'),
    new Option('--report <FILE.html>', 'also write a page with charts'),
    new Option('--charts <FOLDER>', "also write the page's charts as SVG files"),
    new Option('--progress <MODE>', 'progress on stderr; a terminal gets the bar').choices(PROGRESS_MODES),
    ...trailing,
  ]);
}

/** Called before the run, so that a mistyped path does not cost a long one. */
export async function checkOutputs(
  { out, table, report, charts }: OutputFlags,
  inputs: string[],
  kind: OutputKind,
): Promise<void> {
  if (table !== undefined && !/\.(csv|md|tex)$/i.test(out ?? ''))
    refuse('--table needs --out with a name that ends in .csv, .md or .tex');
  if (out !== undefined) await checkOutputPath(out, inputs, kind);
  if (report !== undefined) await checkOutputPath(report, inputs, 'report');
  if (charts !== undefined) await prepareFolder(charts);
}

/** Called after the result is printed. A file that cannot be written does not keep the others from being tried. */
export async function writeOutputs(
  { out, table, report, charts }: OutputFlags,
  inputs: string[],
  value: Outcome,
  subject: Report,
): Promise<void> {
  const failures: unknown[] = [];
  const attempt = (written: Promise<string>): Promise<unknown> =>
    written.then(
      (what) => note(`wrote ${what}`),
      (error: unknown) => failures.push(error),
    );
  if (out !== undefined) {
    const options = { inputs, table, case: 'case' in subject ? subject.case : undefined };
    const rest = isCsv(out) && table === undefined ? otherTables(subject) : '';
    await attempt(writeOutput(out, value, options).then(() => out + rest));
  }
  if (report !== undefined) await attempt(writeReport(report, subject, { inputs }).then(() => report));
  if (charts !== undefined)
    await attempt(writeCharts(charts, subject, { inputs }).then((paths) => paths.join(', ') || 'no charts'));
  if (failures.length > 0) throw failures[0];
}

function isCsv(path: string): boolean {
  return /\.csv$/i.test(path);
}

/** Says what else there is, where the one table of a CSV file leaves out rules, states or a network. */
function otherTables(subject: Report): string {
  if (!('result' in subject)) return '';
  const { binding, emissions, running, energy } = subject.result.periods.at(0) ?? {};
  if (!(binding ?? emissions ?? running ?? energy)) return '';
  const others = sheetTables(layOut(subject))
    .slice(1)
    .map(({ sheet }) => sheet.toLowerCase());
  if (subject.result.notes?.length) others.push('notes');
  return `, with the dispatch; --table chooses one of ${others.join(', ')}, and .xlsx holds them all`;
}
