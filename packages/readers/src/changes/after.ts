import { hoursOf, quote, unitName, type Commitment, type Storage, type Unit } from '@valvepoint/core';
import { product } from '../grid/numbers.js';
import { splitText } from '../grid/split-text.js';
import { listed, refuse } from '../input/faults.js';
import type { Source } from '../input/source.js';
import type { CaseDraft } from '../options.js';
import { exportedDocument, type Exported } from '../results/exported.js';
import { exportedTables } from '../results/exported-tables.js';
import { nameKey } from '../series/labels.js';
import type { TextOptions } from '../table-options.js';

/** A result may end outside a store's limits by the verifier's tolerance. */
const ROUNDING_MWH = 1e-4;

/** The case, starting from the outputs, the hours on or off and the stored energy with which a result ends. */
export function startingAfter(
  draft: CaseDraft,
  source: Source,
  options: TextOptions,
  notes: string[],
): CaseDraft {
  const earlier = resultIn(source, draft, options);
  const names = draft.units.map(unitName);
  const places = placesOf(names, earlier.units);
  const strangers = names.filter((_, unit) => places[unit] === undefined).map(quote);
  if (strangers.length === names.length) refuse('has none of the units of this case');
  if (strangers.length > 0)
    notes.push(`it does not have ${listed(strangers)}, whose start is the case's own`);
  const units = draft.units.map((unit, index) => {
    const place = places[index];
    return place === undefined ? unit : carried(unit, quote(names[index]), earlier, place);
  });
  notes.push('the case starts from the state in which this result ends');
  return { ...draft, units };
}

function resultIn(source: Source, { units }: CaseDraft, options: TextOptions): Exported {
  const earlier = source.kind === 'document' ? inDocument(source.value) : inTables(source, units, options);
  if (!earlier) refuse('is not a result; give the file that --out wrote');
  if (earlier.dispatch.length === 0) refuse('holds no dispatch to start from');
  const { dispatch, running = [], energy = [], initialHours = earlier.units } = earlier;
  const areWhole =
    [running, energy].every(({ length }) => length === 0 || length === dispatch.length) &&
    [...dispatch, ...running, ...energy, initialHours].every(({ length }) => length === earlier.units.length);
  return areWhole ? earlier : refuse('is damaged: its lists do not all have one entry a unit and period');
}

function inDocument(value: unknown): Exported | undefined {
  return 'periods' in Object(value) ? exportedDocument(value) : undefined;
}

function inTables(
  source: Exclude<Source, { kind: 'document' }>,
  units: Unit[],
  options: TextOptions,
): Exported | undefined {
  const context = { ...options, notes: [] };
  if (source.kind === 'workbook') {
    const grid = source.sheets.find(({ name }) => name === 'Dispatch')?.grid();
    return grid && exportedTables(grid, source.sheets, context);
  }
  const earlier = exportedTables(splitText(source.text), [], context);
  if (earlier && units.some(({ commitment, storage }) => commitment ?? storage))
    refuse(
      'a CSV file does not hold the hours on or off, nor the stored energy; write the result as .json or .xlsx',
    );
  return earlier;
}

/** Units that share a name can be told apart only if the two fleets are the same. */
function placesOf(names: string[], earlier: string[]): (number | undefined)[] {
  const [keys, earlierKeys] = [names.map(nameKey), earlier.map(nameKey)];
  if (keys.length === earlierKeys.length && keys.every((key, unit) => key === earlierKeys[unit]))
    return [...keys.keys()];
  for (const list of [keys, earlierKeys]) {
    const lasts = new Map(list.map((key, place) => [key, place]));
    const repeated = list.find((key, place) => lasts.get(key) !== place);
    if (repeated !== undefined)
      refuse(
        `its units are not the case's, and ${quote(repeated)} is the name of more than one; give each its own`,
      );
  }
  const places = new Map(earlierKeys.map((key, place) => [key, place]));
  return keys.map((key) => places.get(key));
}

function carried(unit: Unit, name: string, earlier: Exported, place: number): Unit {
  const last = earlier.dispatch.length - 1;
  const runs = earlier.running?.[last][place] ?? true;
  const { commitment, storage } = unit;
  if (!runs && !commitment)
    refuse(`${name} is off at its end, but cannot be off in this case; for a table of units, give --commit`);
  const next: Unit = { ...unit, p0: earlier.dispatch[last][place] };
  if (!runs) delete next.p0;
  if (commitment)
    next.commitment = {
      ...commitment,
      initialHours: (runs ? 1 : -1) * hoursInState(earlier, place, commitment),
    };
  if (storage) next.storage = refilled(storage, name, earlier.energy?.[last][place]);
  return next;
}

function hoursInState(
  earlier: Exported,
  place: number,
  { minUp = 0, minDown = 0, startCosts = [] }: Commitment,
): number {
  const states = earlier.dispatch.map((_, period) => earlier.running?.[period][place] ?? true);
  const runs = states[states.length - 1];
  const lastChange = states.lastIndexOf(!runs);
  const hours = product(states.length - 1 - lastChange, hoursOf(earlier));
  if (lastChange >= 0) return hours;
  const before = earlier.initialHours?.[place];
  // A state with no known beginning has lasted long enough for every rule, as the verifier has it.
  if (!before) return Math.max(hours, minUp, minDown, ...startCosts.map(({ afterHours }) => afterHours));
  return before > 0 === runs ? product(hours + Math.abs(before), 1) : hours;
}

/** What the store must end with stays as the case has it, or one full evening would bind every later day. */
function refilled(storage: Storage, name: string, energy: number | null | undefined): Storage {
  const { energyMin = 0, energyMax, energy0, energyEnd = energy0 } = storage;
  if (typeof energy !== 'number') refuse(`does not say how much energy ${name} has stored`);
  if (energy < energyMin - ROUNDING_MWH || energy > energyMax + ROUNDING_MWH)
    refuse(`${name} ends with ${energy} MWh, but in this case it holds ${energyMin} to ${energyMax} MWh`);
  return { ...storage, energy0: Math.min(energyMax, Math.max(energyMin, energy)), energyEnd };
}
