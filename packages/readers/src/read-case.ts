import { caseWarnings, isInputError, parseCase, ValvepointError, type Case } from '@valvepoint/core';
import { markedSheet } from './case-book/mark.js';
import { changeCase } from './changes/change-case.js';
import { withSwitching } from './changes/commit.js';
import { fitsPeriods, standInDemand } from './changes/periods.js';
import { checkIsCase, isPglibUc } from './documents/foreign.js';
import type { TableReading } from './findings.js';
import { refuse, STANDARD_INPUT, within } from './input/faults.js';
import { openSource, partsOfName, type InputFile, type ParsedFile, type Source } from './input/source.js';
import { checkOptions, type CaseDraft, type ReadOptions } from './options.js';
import type { UnusedNetwork } from './overloads.js';
import { periodsOf, withLoads } from './series/bus-loads.js';
import type { Loads } from './series/loads.js';
import { checkNoColumns, demandFrom, lossFrom } from './side-files.js';
import type { UnitTable } from './units/read-units.js';
import type { UnitContext } from './units/table.js';

export interface CaseReading<Read = Case> {
  case: Read;
  /** What was assumed, converted or left out, for the user to see. The case holds them too, for its results. */
  notes: string[];
  /** Present if the units came from a table. */
  table?: TableReading;
  /** The file's network, if it was left out. `overloadNotes` checks a dispatch against it. */
  unusedNetwork?: UnusedNetwork;
}

/** One attempt at a reading. `onTable` hears how far a table got, even if it is refused. */
export async function assembleCase(
  file: InputFile | ParsedFile,
  options: ReadOptions,
  onTable?: UnitContext['onTable'],
): Promise<CaseReading<CaseDraft>> {
  checkOptions(options);
  const notes: string[] = [];
  const given = await demandFrom(options, notes);
  const { locate, unusedNetwork, ...content } = await within(file.name, notes, async () => {
    const source = await openSource(file, options, notes);
    checkFlagsApply(source.kind, options);
    const context = { ...options, ...(given && periodsOf(given)), notes, onTable };
    return contentOf(source, file.name, context, [given?.demand ?? []].flat());
  });
  const loads = given ?? content.loads;
  if (!loads) checkNoColumns(options);
  const loadFile = given ? ((options.demand as InputFile).name ?? file.name) : file.name;
  const value = await within(loadFile, notes, () => withLoads(content.value, loads, options, notes));
  const demand = loads?.demand;
  const misfit = demand === undefined || fitsPeriods(value, demand) ? undefined : demand;
  const asWritten = await within(file.name, notes, () =>
    checked(value, misfit === undefined ? demand : undefined, locate),
  );
  let draft = await changeCase(
    options.commit && !locate ? withSwitching(asWritten, notes) : asWritten,
    misfit,
    options,
    notes,
  );
  if (draft !== asWritten) draft = checked(draft);
  if (options.loss !== undefined) {
    const loss = await lossFrom(options.loss, draft.units, options, notes);
    draft = await within(options.loss.name, notes, () => checked({ ...draft, loss }));
  }
  if (options.baseMva !== undefined) draft = checked(onBase(draft, options.baseMva));
  notes.push(...caseWarnings({ ...draft, demand: draft.demand ?? [0, 0] }));
  // A case that was converted earlier may already hold the warnings that it draws again.
  const all = [...new Set([...(draft.notes ?? []), ...notes])];
  return {
    case: all.length > 0 ? { ...draft, notes: all } : draft,
    notes: [...all],
    ...(unusedNetwork && { unusedNetwork }),
  };
}

/** A case as its file gives it, not yet checked. */
interface Content extends Partial<Pick<UnitTable, 'locate'>> {
  value: unknown;
  /** From a workbook's own sheet of demand. */
  loads?: Loads;
  unusedNetwork?: UnusedNetwork;
}

async function contentOf(
  source: Source,
  name: string,
  options: ReadOptions & UnitContext,
  demands: number[],
): Promise<Content> {
  const { notes } = options;
  const named = ({ locate, loads, unusedNetwork, ...fields }: Omit<Content, 'value'>): Content => ({
    value: { ...(name === STANDARD_INPUT ? {} : { name: partsOfName(name).stem }), ...fields },
    locate,
    loads,
    unusedNetwork,
  });
  if (source.kind === 'matpower') {
    const { readMatpower } = await import('./matpower/read-matpower.js');
    return named(readMatpower(source.text, notes, options, demands));
  }
  if (source.kind === 'workbook') {
    const settings = markedSheet(source.sheets);
    if (!settings)
      return named(
        await (await import('./case-book/own-workbook.js')).readOwnWorkbook(source.sheets, options),
      );
    checkFlagsApply('case workbook', options);
    const { readCaseBook } = await import('./case-book/read-book.js');
    return { value: readCaseBook(source.sheets, settings, options, notes) };
  }
  if (source.kind !== 'document')
    return named(await (await import('./read-tables.js')).readFleet(source, options));
  if (isPglibUc(source.value))
    return named((await import('./documents/pglib-uc.js')).readPglibUc(source.value, notes));
  checkIsCase(source.value);
  return { value: source.value };
}

const FOR_TABLES = {
  rows: '--rows',
  transpose: '--transpose',
  columns: '--columns',
  fuelPrice: '--fuel-price',
  blankAsZero: '--blank-as-zero',
} as const;

/** A flag that does nothing would leave its user believing that it had. */
function checkFlagsApply(kind: Source['kind'] | 'case workbook', options: ReadOptions): void {
  const { sheet, matrix, coefficients } = options;
  if (sheet !== undefined && kind !== 'workbook')
    refuse(
      `--sheet applies only to a workbook${kind === 'case workbook' ? ' that convert did not write' : ''}`,
    );
  if (matrix !== undefined && kind !== 'table')
    refuse('--matrix applies only to a script that is not a MATPOWER case');
  if (kind === 'workbook' || kind === 'table') return;
  for (const [key, flag] of Object.entries(FOR_TABLES))
    if (options[key as keyof typeof FOR_TABLES]) refuse(`${flag} applies only to a table of units`);
  if (coefficients !== undefined)
    refuse('--coefficients applies only to a table of units; in a case file, a is always the constant');
}

function checked(value: unknown, demand?: unknown, locate?: UnitTable['locate']): CaseDraft {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return parseCase(value);
  const fields = value as { demand?: unknown };
  const given = demand ?? fields.demand;
  try {
    const standIn = given === undefined ? standInDemand(fields) : undefined;
    const draft: CaseDraft = parseCase({ ...fields, demand: given === undefined ? standIn : given });
    if (standIn !== undefined) delete draft.demand;
    if (draft.loss === undefined) delete draft.loss;
    return draft;
  } catch (error) {
    throw locate && isInputError(error) ? inRows(error, locate) : error;
  }
}

/** The user of a table knows rows, not `units[3]`. */
function inRows(error: ValvepointError, locate: UnitTable['locate']): ValvepointError {
  const message = error.message.replace(
    /^units\[(\d+)\](?:\.segments\[(\d+)\])?\.?(\S*): /gm,
    (_, unit: string, segment = '0', field: string) =>
      `${locate(Number(unit), Number(segment))}: ${field && `${field} `}`,
  );
  return new ValvepointError(error.code, message, { issues: error.issues });
}

function onBase(draft: CaseDraft, baseMVA: number): CaseDraft {
  if (!draft.loss)
    refuse('--base-mva is the base of loss coefficients, and there are none; give --loss FILE');
  const { baseMVA: stated = baseMVA } = draft.loss;
  if (stated !== baseMVA)
    refuse(`--base-mva is ${baseMVA}, but the loss coefficients say that their base is ${stated} MVA`);
  return { ...draft, loss: { ...draft.loss, baseMVA } };
}
