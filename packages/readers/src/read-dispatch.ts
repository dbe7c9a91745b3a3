import { demandsOf, describeValue, type Case } from '@valvepoint/core';
import type { Grid } from './grid/grid.js';
import { refuse, within } from './input/faults.js';
import { openSource, type InputFile, type Source } from './input/source.js';
import { checkOptions } from './options.js';
import type { States } from './results/states.js';
import type { TextOptions } from './table-options.js';

/** With the states of a result, it can be given to `verify` as its options. */
export interface DispatchReading extends States {
  dispatch: number[][];
  notes: string[];
}

/**
 * The outputs in MW for each period, in the case's order of units. They come from a result that
 * we wrote, from a table or a list in a file, or from the text itself.
 */
export async function readDispatch(
  fileOrText: InputFile | string,
  dispatchCase: Case,
  options: TextOptions = {},
): Promise<DispatchReading> {
  checkOptions(options);
  const notes: string[] = [];
  const isText = typeof fileOrText === 'string';
  const read = await within(isText ? 'dispatch' : fileOrText.name, notes, async () => {
    const source: Source = isText
      ? { kind: 'table', text: fileOrText }
      : await openSource(fileOrText, options, notes);
    const { matchLabels, readDispatchTable } = await import('./series/dispatch-table.js');
    const { statesIn } = await import('./results/states.js');
    if (source.kind !== 'document') {
      const { exportedTables } = await import('./results/exported-tables.js');
      const [grid, context] = [await gridOf(source, dispatchCase, options), { ...options, notes }];
      const dispatch = readDispatchTable(grid, dispatchCase, context);
      const hasStates = dispatchCase.network ?? dispatchCase.units.some(({ commitment }) => commitment);
      const exported = hasStates && exportedTables(grid, 'sheets' in source ? source.sheets : [], context);
      return { dispatch, ...(exported && statesIn(exported, dispatchCase, notes)) };
    }
    const { schedule, names } = fromDocument(source.value, dispatchCase);
    const { inOrder } = await import('./series/labels.js');
    const order = names && matchLabels(names, dispatchCase, notes);
    const { exportedDocument } = await import('./results/exported.js');
    const exported = Array.isArray(Object(source.value).periods) && exportedDocument(source.value);
    return {
      dispatch: schedule.map((outputs) => inOrder(outputs, order ?? [])),
      ...(exported && statesIn(exported, dispatchCase, notes)),
    };
  });
  return { ...read, notes };
}

async function gridOf(
  source: Exclude<Source, { kind: 'document' }>,
  dispatchCase: Case,
  options: TextOptions,
): Promise<Grid> {
  if (source.kind === 'workbook') {
    const { onlySheet } = await import('./workbook/choose-sheet.js');
    return onlySheet(source.sheets, /dispatch|schedule|output/i, 'dispatch').grid();
  }
  const { splitDispatch } = await import('./series/dispatch-text.js');
  return splitDispatch(source.text, dispatchCase.units.length * demandsOf(dispatchCase).length, options);
}

function fromDocument(value: unknown, dispatchCase: Case): { schedule: number[][]; names?: string[] } {
  const fields = (Array.isArray(value) ? { dispatch: value } : (value ?? {})) as Record<string, unknown>;
  const { periods, units } = fields;
  if (Array.isArray(periods) && periods.length === 0)
    refuse(`holds no dispatch: its status is ${describeValue(fields.status)}`);
  const byName =
    typeof fields === 'object' &&
    !periods &&
    !fields.dispatch &&
    Object.values(fields).every((output) => typeof output === 'number');
  const listed: unknown = Array.isArray(periods)
    ? periods.map((period) => period?.dispatch)
    : byName
      ? Object.values(fields)
      : fields.dispatch;
  if (!Array.isArray(listed))
    refuse('holds no dispatch: expected a result, a list of MW, or {"dispatch": [...]}');
  const schedule: unknown[] = Array.isArray(periods) || Array.isArray(listed[0]) ? listed : [listed];

  const [unitCount, periodCount] = [dispatchCase.units.length, demandsOf(dispatchCase).length];
  if (schedule.length !== periodCount)
    refuse(`has outputs for ${schedule.length} period(s), but the case has ${periodCount}`);
  schedule.forEach((outputs, period) => {
    const hour = periodCount > 1 ? `hour ${period + 1} ` : '';
    if (!Array.isArray(outputs)) refuse(`${hour}has no list of outputs`);
    if (outputs.length !== unitCount)
      refuse(`${hour}has ${outputs.length} outputs, but the case has ${unitCount} units`);
    const faulty = outputs.findIndex((output) => !Number.isFinite(output));
    if (faulty >= 0)
      refuse(
        `${hour}output ${faulty + 1}: expected a finite number, received ${describeValue(outputs[faulty])}`,
      );
  });
  const names: unknown = byName ? Object.keys(fields) : units;
  const named =
    Array.isArray(names) && names.length === unitCount && names.every((name) => typeof name === 'string');
  return { schedule: schedule as number[][], names: named ? names : undefined };
}
