// Everything that reads rows and columns hangs off this module, so that a JSON case loads none of it.
import { quote, type Loss, type Unit } from '@valvepoint/core';
import type { Grid } from './grid/grid.js';
import { refuse, within } from './input/faults.js';
import type { Source } from './input/source.js';
import type { ReadOptions } from './options.js';
import { lossGridOf } from './script/loss-grid.js';
import { matricesIn } from './script/script-grid.js';
import { periodsOf } from './series/bus-loads.js';
import { readLoads, splitDemand } from './series/demand.js';
import type { Loads } from './series/loads.js';
import { readLoss, splitLoss } from './series/loss.js';
import { gridOfSheet, gridOfText } from './unit-grid.js';
import { findLayout } from './units/block/layout.js';
import { namingOf } from './units/columns/naming.js';
import { countNumberFields } from './units/columns/titles.js';
import { readUnits, type UnitTable } from './units/read-units.js';
import type { UnitContext } from './units/table.js';
import { isInUse, namedSheet, onlySheet, sheetLike, sheetNames } from './workbook/choose-sheet.js';
import type { Sheet } from './workbook/workbook.js';

export type TableSource = Exclude<Source, { kind: 'document' }>;

const UNITS_SHEET = /^(units?|generators?|gens?|fleet|(unit|generator|gen)[ _]?data)$/i;
const DEMAND_SHEET = /demand|(^|[^a-z])loads?($|[^a-z])/i;
const LOSS_SHEET = /(^|[^g])loss|kron|^b(ij)?$|^b[ _-]?(matrix|coef)/i;
const LOSS_TERM_SHEETS = { B0: /^b_?[0o]i?$/i, B00: /^b_?[0o]{2}$/i };

export async function readFleet(
  source: TableSource,
  context: ReadOptions & UnitContext,
): Promise<UnitTable & { loads?: Loads; loss?: Loss }> {
  const { notes } = context;
  const reporting = (part: string | undefined): UnitContext => ({
    ...context,
    onTable: (table) => context.onTable?.({ ...(part !== undefined && { part }), ...table }),
  });
  if (source.kind !== 'workbook') {
    const { grid, part } = gridOfText(source.text, source.extension ?? '', context, source.grid);
    return readUnits(grid, reporting(part));
  }
  const { sheets } = source;
  const chosen =
    context.sheet === undefined ? unitsSheet(sheets, context) : namedSheet(sheets, context.sheet);
  const others = sheets.filter((sheet) => sheet !== chosen);
  const demandSheet = context.demand === undefined ? sheetLike(others, DEMAND_SHEET, 'demand') : undefined;
  const lossSheet =
    context.loss === undefined ? sheetLike(others, LOSS_SHEET, 'loss coefficients') : undefined;
  const loads = demandSheet && (await inSheet(demandSheet, notes, (grid) => readLoads(grid, context)));
  const table = await inSheet(chosen, notes, (grid) =>
    readUnits(gridOfSheet(grid, context), {
      ...reporting(chosen.name),
      loss: context.loss ?? lossSheet,
      ...(loads && periodsOf(loads)),
    }),
  );
  const loss = lossSheet && (await lossFromSheets(lossSheet, others, table.units, context, notes));

  const roles = Object.entries({ units: chosen, demand: demandSheet, losses: lossSheet });
  if (sheets.length > 1)
    notes.push(
      `read ${roles.flatMap(([role, sheet]) => (sheet ? `${role} from sheet ${quote(sheet.name)}` : [])).join(', ')}`,
    );
  const isLossTerm = ({ name }: Sheet): boolean =>
    Boolean(loss) && Object.values(LOSS_TERM_SHEETS).some((pattern) => pattern.test(name));
  const unused = others.filter((sheet) => sheet !== demandSheet && sheet !== lossSheet && !isLossTerm(sheet));
  if (unused.length > 0) notes.push(`sheets not used: ${sheetNames(unused)}`);
  return {
    ...table,
    loads,
    loss: loss ?? table.loss,
    locate: (...at) => `sheet ${quote(chosen.name)}: ${table.locate(...at)}`,
  };
}

function unitsSheet(sheets: Sheet[], options: ReadOptions): Sheet {
  const isNamed = namingOf(options).byPlace.length > 0;
  const named = sheets.filter(
    (sheet) =>
      UNITS_SHEET.test(sheet.name.trim()) &&
      isInUse(sheet) &&
      (options.columns !== undefined || findLayout(sheet.grid())),
  );
  if (named.length === 1) return named[0];
  const inUse = sheets.filter(isInUse);
  if (inUse.length === 0) refuse('has no sheet with anything in it that is not hidden');
  const known = new Map(
    isNamed ? [] : inUse.map((sheet) => [sheet, countNumberFields(findLayout(sheet.grid())?.columns ?? [])]),
  );
  // A sheet of lines or of fuels may have a capacity and a cost too.
  const enough = [...known.values()].some((count) => count >= 3) ? 3 : 1;
  const headed = inUse.filter((sheet) => known.get(sheet)! >= enough);
  const candidates =
    headed.length > 0
      ? headed
      : inUse.filter(({ name }) => inUse.length === 1 || !(DEMAND_SHEET.test(name) || LOSS_SHEET.test(name)));
  if (candidates.length === 1) return candidates[0];
  const finding =
    headed.length > 0
      ? `the sheets ${sheetNames(headed)} each hold units`
      : `none of the sheets ${sheetNames(inUse)} has a header of units`;
  return refuse(
    `${finding}; choose one with --sheet`,
    ...candidates.map(({ name }) => ({
      meaning: `if sheet ${quote(name)} holds the units`,
      options: { sheet: name },
    })),
  );
}

function inSheet<Value>(sheet: Sheet, notes: string[], read: (grid: Grid) => Value): Promise<Value> {
  return within(`sheet ${quote(sheet.name)}`, notes, () => {
    const grid = sheet.grid();
    if (grid.hiddenRows > 0) notes.push(`${grid.hiddenRows} hidden row(s) were read like the rest`);
    return read(grid);
  });
}

/** B0 and B00 may have sheets of their own, which are read as if they stood under the matrix. */
function lossFromSheets(
  matrix: Sheet,
  sheets: Sheet[],
  units: Unit[],
  options: ReadOptions,
  notes: string[],
): Promise<Loss> {
  const terms = Object.entries(LOSS_TERM_SHEETS).flatMap(([label, pattern]) => {
    const sheet = sheetLike(sheets, pattern, label);
    if (sheet) notes.push(`read ${label} from sheet ${quote(sheet.name)}`);
    return sheet ? [{ number: 0, cells: [label] }, ...sheet.grid().rows] : [];
  });
  return inSheet(matrix, notes, ({ rows }) =>
    readLoss({ rows: [...rows, ...terms] }, units, { ...options, notes }),
  );
}

export async function readDemandTable(
  source: TableSource,
  options: ReadOptions,
  notes: string[],
): Promise<Loads> {
  const context = { ...options, notes };
  if (source.kind !== 'workbook') return readLoads(splitDemand(source.text, context), context);
  return inSheet(onlySheet(source.sheets, DEMAND_SHEET, 'demand'), notes, (grid) => readLoads(grid, context));
}

export async function readLossTable(
  source: TableSource,
  units: Unit[],
  options: ReadOptions,
  notes: string[],
): Promise<Loss> {
  if (source.kind !== 'workbook') {
    const { text, extension = '' } = source;
    return readLoss(lossGridOf(matricesIn(text, extension), text, notes) ?? splitLoss(text), units, {
      ...options,
      notes,
    });
  }
  return lossFromSheets(onlySheet(source.sheets, LOSS_SHEET, 'loss'), source.sheets, units, options, notes);
}
