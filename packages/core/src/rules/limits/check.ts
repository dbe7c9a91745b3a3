import type { Unit } from '../../case/schema.js';
import { activeSegment, distanceOutside } from '../../verify/plain-cost.js';
import { unitViolations, type Fault, type Schedule, type UnitPlace } from '../../verify/schedule.js';
import type { Findings } from '../contract.js';

export function check(schedule: Schedule): Findings {
  return { violations: unitViolations(schedule, 'limits', faultOf) };
}

export function limitsIn(
  { pmin, pmax, minByPeriod, maxByPeriod }: Unit,
  period: number,
): [lowest: number, highest: number] {
  return [Math.max(pmin, minByPeriod?.[period] ?? pmin), Math.min(pmax, maxByPeriod?.[period] ?? pmax)];
}

function faultOf({ unit, period, output }: UnitPlace): Fault | undefined {
  const [lowest, highest] = limitsIn(unit, period);
  const beyond = distanceOutside(output, lowest, highest);
  const segment = unit.segments && activeSegment(unit, output);
  const uncovered = segment ? distanceOutside(output, segment.pmin, segment.pmax) : 0;
  if (uncovered > beyond)
    return { amount: uncovered, where: 'from the nearest output that a segment covers' };
  return beyond > 0 ? { amount: beyond, where: `outside its limits [${lowest}, ${highest}]` } : undefined;
}
