import type { Progress, Result } from '@valvepoint/core';
import { formatCase, formatOutcome, renderReport, toWorkbook } from '@valvepoint/reports';
import { chartsMarkup, courseMarkup } from '@valvepoint/reports/markup';
import { downloadName } from '../download-name.js';
import type { Download, DownloadKind, Solved } from '../protocol.js';

/** Draws charts and writes files, which take far longer than most solves. */
export class Painter {
  /** `best` is the default algorithm's result, where the report is of another's. */
  charts(report: Solved, best?: Result): Promise<string> {
    return chartsMarkup({ ...report, best });
  }

  course(history: readonly Progress[], best?: Result): Promise<string> {
    return courseMarkup(history, best);
  }

  async download(kind: DownloadKind, report: Solved): Promise<Download> {
    const name = downloadName(kind, report.result);
    if (kind === 'case') return { name, content: formatCase(report.case, 'json') };
    if (kind === 'report') return { name, content: await renderReport(report) };
    if (kind === 'workbook') return { name, content: await formatOutcome(report.result, 'xlsx', report) };
    const { caseSheets } = await import('@valvepoint/readers/case-sheets');
    return { name, content: await toWorkbook(caseSheets(report.case)) };
  }
}
