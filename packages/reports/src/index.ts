export { createHistory } from './charts/history.js';
export { formatCase } from './files/format-case.js';
export {
  formatOutcome,
  type FormatOptions,
  type Outcome,
  type OutcomeFormat,
} from './files/format-outcome.js';
export type { OutputSheet } from './files/sheets.js';
export { toWorkbook } from './files/spreadsheet.js';
export { span, sum } from './layout/figures.js';
export { layOut, type Report } from './layout/lay-out.js';
export { statusText } from './layout/status.js';
export {
  factText,
  plainText,
  sheetTables,
  shownIn,
  titleWithUnit,
  type Column,
  type Fact,
  type Layout,
  type Style,
  type Table,
  type Value,
} from './layout/table.js';
export { renderCharts, renderReport } from './page/render-report.js';
