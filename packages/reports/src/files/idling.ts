import { TOLERANCE_MW, type Case, type Result } from '@valvepoint/core';
import type { OutputSheet } from './sheets.js';

/** Zero to any program, but not the `0` or `0.0` that one would write for a unit that is off. */
const ON_AT_ZERO = '0E0';

/** Marks the cells of a CSV schedule whose bare output would say that a running unit is off. */
export function markIdling({ rows }: OutputSheet, { units, periods }: Result, dispatchCase?: Case): void {
  if (periods.length < 2) return;
  const firstUnit = rows[0].length - units.length;
  const canStop = (unit: number): boolean =>
    !dispatchCase || dispatchCase.units[unit].commitment !== undefined;
  periods.forEach(({ running, dispatch }, period) =>
    running?.forEach((runs, unit) => {
      if (runs && Math.abs(dispatch[unit]) <= TOLERANCE_MW && canStop(unit))
        rows[period + 1][firstUnit + unit] = ON_AT_ZERO;
    }),
  );
}
