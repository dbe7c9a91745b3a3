// Reads a file in which cells were typed over, with every option doing what it did before.
import { unitName, type Unit } from '@valvepoint/core';
import { caseCells, fileOfCells, ownCells, unlessRefused } from './cells.js';
import { networkFlag } from './changes/options.js';
import { applyEdits, type CellEdit, type Cells } from './edit-cells.js';
import { openSource, type InputFile, type ParsedFile } from './input/source.js';
import { inspectCase, readCaseDraft, type Inspection } from './inspect-case.js';
import type { CaseDraft, ReadOptions } from './options.js';
import { uncheckedLinesNote, type UnusedNetwork } from './overloads.js';
import type { CaseReading } from './read-case.js';

/** The file's cells, before other files and rules are laid over them. None if it is too faulty. */
export async function cellsToEdit(
  file: InputFile | ParsedFile,
  options: ReadOptions = {},
): Promise<Cells | undefined> {
  return (await unlessRefused(() => unedited(file, options)))?.cells;
}

/** As `inspectCase`, with edits of the cells that `cellsToEdit` gives. */
export async function inspectEdited(
  file: InputFile | ParsedFile,
  edits: readonly CellEdit[],
  options: ReadOptions = {},
): Promise<Inspection> {
  if (edits.length === 0) return inspectCase(file, options);
  const before = await unlessRefused(() => unedited(file, options));
  if (!before) return withNote(await inspectCase(file, options), lapsedNote(edits));
  const { cells, lapsed } = applyEdits(before.cells, edits);
  const edited = fileOfCells(file.name, cells);
  const found = before.reading
    ? withFindingsOf(before.reading, await inspectCase(edited, partOptions(options).later))
    : await inspectCase(edited, options);
  return lapsed.length > 0 ? withNote(found, lapsedNote(lapsed)) : found;
}

/** `reading` is present where the cells are those of the file's case. */
async function unedited(
  file: InputFile | ParsedFile,
  options: ReadOptions,
): Promise<{ cells: Cells; reading?: CaseReading<CaseDraft> }> {
  const cells = await ownCells(file, options);
  if (cells) return { cells };
  const { ofFile, ofScript } = partOptions(options);
  const { kind } = await openSource(file, options, []);
  const reading = await readCaseDraft(file, kind === 'table' ? ofScript : ofFile);
  return { cells: await caseCells(reading.case), reading };
}

/** The options that make a case of the file, and those that act on the case. */
function partOptions(options: ReadOptions): Record<'ofFile' | 'ofScript' | 'later', ReadOptions> {
  const { sheet, matrix, rows, transpose, columns, coefficients, fuelPrice, blankAsZero, commit, ...later } =
    options;
  const { decimal, encoding, demand, demandColumns, periodMinutes, loss } = options;
  const ofFile = {
    ...{ sheet, matrix, rows, transpose, columns, coefficients, fuelPrice, blankAsZero, commit },
    ...{ decimal, encoding, network: networkFlag(options) !== undefined },
  };
  // How a script's columns are read depends on the length of a period, and on whether losses are given.
  return { ofFile, ofScript: { ...ofFile, demand, demandColumns, periodMinutes, loss }, later };
}

/** A case's sheets hold neither how its script was read, nor a network that was left out. */
function withFindingsOf(before: CaseReading<CaseDraft>, found: Inspection): Inspection {
  const { table, unusedNetwork } = before;
  if (found.error || !unusedNetwork) return { ...found, table };
  const unitBuses = busesOf(found.case.units, before.case.units, unusedNetwork);
  if (unitBuses) return { ...found, unusedNetwork: { ...unusedNetwork, unitBuses } };
  return withNote(found, uncheckedLinesNote(new Error('a new unit has no bus; --network lets it have one')));
}

/** A unit is found by its name or, if it was renamed, by its place. */
function busesOf(units: Unit[], earlier: Unit[], { unitBuses }: UnusedNetwork): string[] | undefined {
  const [names, earlierNames] = [units.map(unitName), earlier.map(unitName)];
  const kept = new Set(names);
  const byName = new Map(earlierNames.map((name, unit) => [name, unitBuses[unit]]));
  const buses = names.map(
    (name, unit) =>
      byName.get(name) ??
      (units.length === earlier.length && !kept.has(earlierNames[unit]) ? unitBuses[unit] : undefined),
  );
  return buses.every((bus) => bus !== undefined) ? buses : undefined;
}

function lapsedNote({ length }: readonly CellEdit[]): string {
  return `edits that are not used, as these options leave out or change their cells: ${length}`;
}

function withNote(found: Inspection, note: string): Inspection {
  if (found.error) return found;
  const notes = [...found.notes, note];
  return { ...found, case: { ...found.case, notes }, notes };
}
