import type { Case } from '../case/schema.js';
import type { Hold, Rule } from '../rules/contract.js';
import { rulesOf } from '../rules/list.js';
import { activeSegment } from './plain-cost.js';
import { isNear, isRunning, placeOf, type Schedule, type UnitPlace } from './schedule.js';

/** For each period and unit, what holds it there; null for a unit that is off, or free to follow the load. */
export function holdsOf(
  dispatchCase: Case,
  outputs: Schedule['outputs'],
  running?: Schedule['running'],
): (Hold | null)[][] {
  const schedule: Schedule = { case: dispatchCase, outputs, running, tolerance: 0 };
  const rules = rulesOf(dispatchCase);
  return outputs.map((_, period) =>
    dispatchCase.units.map((_, unit) =>
      isRunning(schedule, period, unit) ? holdOf(rules, placeOf(schedule, period, unit)) : null,
    ),
  );
}

function holdOf(rules: readonly Rule[], place: UnitPlace): Hold | null {
  for (const rule of rules) {
    const hold = rule.hold?.(place);
    if (hold) return hold;
  }
  const { unit, output } = place;
  const { pmin, pmax, e, f } = activeSegment(unit, output);
  if (isNear(output, pmin) || isNear(output, pmax)) return 'segment edge';
  if (!e || !f) return null;
  const spacing = Math.PI / Math.abs(f);
  return isNear(output, pmin + Math.round((output - pmin) / spacing) * spacing) ? 'valve point' : null;
}
