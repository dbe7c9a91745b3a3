import { printable, unitName, type Unit } from '@valvepoint/core';
import { textOf, type Cell } from '../grid/grid.js';
import { typed } from '../grid/numbers.js';

/** Gives the index of the unit that a label stands for. */
export type UnitFinder = (label: Cell | undefined) => number | undefined;

/** A name as it comes back from a CSV file, which escapes controls and puts `'` before formulas. */
export function nameKey(name: string): string {
  return printable(name)
    .replace(/(^|;)'/g, '$1')
    .trim();
}

const NUMBERED = /^(?:(?:p|g|pg|u|unit|gen|generator)[ _#.]{0,2}\{?)?(\d{1,5})\}?$/i;

/** Goes by the unit's name, and failing that by its place, as in `P3` or `Unit 3`. */
export function unitFinder(units: readonly Unit[]): UnitFinder {
  const keys = units.map((unit, index) => nameKey(unitName(unit, index)));
  const exact = new Map(keys.map((key, index) => [key, index]));
  const anyCase = new Map(keys.map((key, index) => [key.toLowerCase(), index]));
  return (label) => {
    const text = nameKey(textOf(label));
    const bare = typed(text.slice(0, 200)).replace(/\s?(\(MW\)|\[MW\]|[/,] ?MW)?\s?[:=]?$/i, '');
    const place = Number(NUMBERED.exec(bare)?.[1]) - 1;
    return (
      exact.get(text) ??
      anyCase.get(bare.toLowerCase()) ??
      (place >= 0 && place < units.length ? place : undefined)
    );
  };
}

/** Each label's unit, if the labels name every unit once. */
export function orderOf(labels: readonly (Cell | undefined)[], units: readonly Unit[]): number[] | undefined {
  if (labels.length !== units.length) return undefined;
  // Two units may share a name, which leaves only their order to go by.
  if (labels.every((label, index) => nameKey(textOf(label)) === nameKey(unitName(units[index], index))))
    return [...units.keys()];
  const order = labels.map(unitFinder(units));
  return new Set(order).size === units.length && !order.includes(undefined) ? (order as number[]) : undefined;
}

export function inOrder<Item>(items: readonly Item[], order: readonly number[]): Item[] {
  const sorted = [...items];
  order.forEach((unit, index) => (sorted[unit] = items[index]));
  return sorted;
}
