import type { Case, Segment, Unit } from './schema.js';

export function demandsOf(dispatchCase: Case): number[] {
  return Array.isArray(dispatchCase.demand) ? dispatchCase.demand : [dispatchCase.demand];
}

/** The length of a period. */
export function hoursOf({ periodMinutes = 60 }: Pick<Case, 'periodMinutes'>): number {
  return periodMinutes / 60;
}

/** What opens a message about a period, counted from 0; nothing if there is only one. */
export function periodPrefix(dispatchCase: Case, period: number): string {
  if (demandsOf(dispatchCase).length === 1) return '';
  return `${hoursOf(dispatchCase) === 1 ? 'hour' : 'period'} ${period + 1}: `;
}

export function notesOf({ notes }: Case): string[] | undefined {
  return notes?.length ? [...notes] : undefined;
}

export function unitName(unit: Unit, index: number): string {
  return unit.name ?? `G${index + 1}`;
}

/** A unit's cost curves; one with plain coefficients has a single segment. */
export function segmentsOf(unit: Unit): Segment[] {
  const { pmin, pmax, a = 0, b = 0, c = 0, e, f } = unit;
  return unit.segments ?? [{ pmin, pmax, a, b, c, e, f }];
}

/** Whether `p0` is the output of a running unit, which the ramps then hold. */
export function ranAtP0({ p0, commitment }: Unit): boolean {
  if (!commitment) return true;
  return commitment.initialHours === undefined ? p0 !== 0 : commitment.initialHours > 0;
}
