import {
  describeAlgorithm,
  isInputError,
  messageOf,
  solve,
  type Case,
  type Progress,
  type SolveSettings,
} from '@valvepoint/core';
import { provideWasm } from '@valvepoint/linear';
import {
  cellsToEdit,
  columnMeanings,
  inspectEdited,
  overloadNotes,
  placesOf,
  type CaseDraft,
  type CaseReading,
  type Cells,
  type Inspection,
  type RuleOptions,
} from '@valvepoint/readers';
import { createHistory } from '@valvepoint/reports';
import { summaryMarkup, tablesMarkup } from '@valvepoint/reports/markup';
import type { Catalogue, Data, Outcome, OwnFigures, Reading, Typed } from '../protocol.js';
import { outlineOf } from './outline.js';
import { registry } from './registry.js';
import { hasFlags, ownFiguresOf, rulesAskedFor, withTyped } from './typed-figures.js';

const SECONDS_BETWEEN_REPORTS = 0.2;

/** Reads the input, and solves what it last read. The page makes one call at a time, `stop` aside. */
export class Solver {
  private loaded: { data: Data; byRules: Map<string, Inspection> } | undefined;
  private reading: CaseReading<CaseDraft> | undefined;
  private running: AbortController | undefined;

  async start(highs: ArrayBuffer): Promise<Catalogue> {
    provideWasm(highs);
    return { algorithms: registry.list().map(describeAlgorithm), meanings: await columnMeanings() };
  }

  /** Reads the files, which is slower than most solves. Data that is refused has no figures. */
  async load(data: Data): Promise<OwnFigures | undefined> {
    this.loaded = { data, byRules: new Map() };
    const found = await this.inspect({});
    return found.error ? undefined : ownFiguresOf(found.case);
  }

  private async inspect(rules: RuleOptions): Promise<Inspection> {
    const { data, byRules } = this.loaded!;
    const key = JSON.stringify(rules);
    const found =
      byRules.get(key) ??
      (await inspectEdited(data.file, data.edits, { ...data.options, ...data.sideFiles, ...rules }));
    byRules.set(key, found);
    return found;
  }

  /** Lays typed figures over what was last loaded. */
  async read(typed: Typed): Promise<Reading> {
    const { data } = this.loaded!;
    this.reading = undefined;
    const own = await this.inspect(rulesAskedFor(typed));
    const { table } = own;
    if (own.error) {
      // The remedies become buttons, so the message is the one that does not spell them out.
      const { message } = own.remedies.length > 0 ? (own.error.cause as Error) : own.error;
      return { table, refusal: { message, places: placesOf(message, table), remedies: own.remedies } };
    }
    try {
      const reading = await withTyped(own, typed, data.file.name);
      const outline = outlineOf(reading, data.options, typed);
      this.reading = reading;
      return { table, outline, hasFlags: hasFlags(own, typed, data.sideFiles) };
    } catch (error) {
      return { table, refusal: { message: failureOf(error), places: [], remedies: [] } };
    }
  }

  /** The cells to edit: a table's own, or else the case as the sheets of its workbook. */
  cells({ file, options, sideFiles }: Omit<Data, 'edits'>): Promise<Cells | undefined> {
    return cellsToEdit(file, { ...options, ...sideFiles });
  }

  async solve(settings: SolveSettings, onProgress: (history: readonly Progress[]) => void): Promise<Outcome> {
    const history = createHistory();
    this.running = new AbortController();
    let nextReport = SECONDS_BETWEEN_REPORTS;
    try {
      const dispatchCase = this.reading?.case as Case;
      const result = await solve(registry, dispatchCase, {
        ...settings,
        signal: this.running.signal,
        onProgress(step) {
          history.add(step);
          if (step.seconds < nextReport) return;
          nextReport = step.seconds + SECONDS_BETWEEN_REPORTS;
          onProgress(history.steps());
        },
      });
      const overloads = overloadNotes(
        this.reading?.unusedNetwork,
        result.periods.map(({ dispatch }) => dispatch),
      );
      if (overloads.length > 0) result.notes = [...(result.notes ?? []), ...overloads];
      const report = { case: dispatchCase, result, history: history.steps() };
      return { report, summary: summaryMarkup(report), tables: tablesMarkup(report) };
    } catch (error) {
      return { error: failureOf(error) };
    }
  }

  stop(): void {
    this.running?.abort();
  }
}

function failureOf(error: unknown): string {
  return isInputError(error) ? error.message : `Valvepoint failed: ${messageOf(error)}`;
}
