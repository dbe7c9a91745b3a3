import { hoursOf, unitName } from '../../case/access.js';
import { inPeriod } from '../../case/figures.js';
import type { Case, Unit } from '../../case/schema.js';
import { checkLimit, LIMITS } from '../../limits.js';
import type { RowDefinition } from '../../model/define-row.js';
import { term, type Term } from '../../model/rows.js';
import type { Formulation } from '../contract.js';
import type { Reserve } from './keys.js';
import { labelOf } from './schema.js';

export function formulate(dispatchCase: Case): Formulation {
  const { units, reserves = [] } = dispatchCase;
  // A few bytes of a case ask for a term from every unit, so even one period's rows may be too many to list.
  const termCount = reserves.reduce((sum, reserve) => sum + (reserve.units ?? units).length, 0);
  checkLimit(termCount, LIMITS.termPeriods, 'units in all reserves', 'reserves');
  return {
    rows: (period) => reserves.map((reserve) => rowOf(dispatchCase, reserve, period)),
  };
}

function rowOf(dispatchCase: Case, reserve: Reserve, period: number): RowDefinition {
  const { name, mw, direction = 'up', sharesRamp } = reserve;
  const named = reserve.units && new Set(reserve.units);
  const terms = dispatchCase.units.flatMap((unit, index) => {
    const most = mostGiven(unit, reserve);
    if (most === 0 || unit.storage || named?.has(unitName(unit, index)) === false) return [];
    const [floor, ceiling] = edgesOf(unit, period, sharesRamp ? hoursOf(dispatchCase) : undefined);
    // A cap that the room never reaches would only add a kink.
    const cap = most < ceiling - floor ? most : undefined;
    return [direction === 'up' ? roomBelow(index, ceiling, cap) : roomAbove(index, floor, cap)];
  });
  return {
    name,
    label: labelOf(reserve),
    terms,
    min: inPeriod(mw, period),
    withinRamp: sharesRamp ? direction : undefined,
  };
}

function mostGiven(
  { reserveMax = Infinity, rampUp, rampDown }: Unit,
  { direction, minutes }: Reserve,
): number {
  const ramp = direction === 'down' ? rampDown : rampUp;
  return minutes === undefined || ramp === undefined
    ? reserveMax
    : Math.min(reserveMax, (ramp * minutes) / 60);
}

/** Where a unit's room ends. The ramp from `p0`, over `rampHours`, is known beforehand unless the unit can stop. */
function edgesOf(
  unit: Unit,
  period: number,
  rampHours: number | undefined,
): [floor: number, ceiling: number] {
  const { p0, rampUp = Infinity, rampDown = Infinity } = unit;
  const floor = Math.max(unit.pmin, unit.minByPeriod?.[period] ?? -Infinity);
  const ceiling = Math.min(unit.pmax, unit.maxByPeriod?.[period] ?? Infinity);
  if (rampHours === undefined || period > 0 || p0 === undefined || unit.commitment) return [floor, ceiling];
  return [Math.max(floor, p0 - rampDown * rampHours), Math.min(ceiling, p0 + rampUp * rampHours)];
}

/** min(cap, ceiling − P). */
function roomBelow(unit: number, ceiling: number, cap: number | undefined): Term {
  return term(unit, cap === undefined ? { a: ceiling, b: -1 } : { a: cap, bend: -1, kink: ceiling - cap });
}

/** min(cap, P − floor). */
function roomAbove(unit: number, floor: number, cap: number | undefined): Term {
  return term(
    unit,
    cap === undefined ? { a: -floor, b: 1 } : { a: -floor, b: 1, bend: -1, kink: floor + cap },
  );
}
