import { unitName } from '../../case/access.js';
import { inPeriod } from '../../case/figures.js';
import { isRunning, placeOf, type Schedule } from '../../verify/schedule.js';
import { switchingLimit } from '../commitment/check.js';
import type { Findings } from '../contract.js';
import { limitsIn } from '../limits/check.js';
import { rampWindow } from '../ramps/check.js';
import type { Reserve } from './keys.js';
import { labelOf } from './schema.js';

export function check(schedule: Schedule): Findings {
  const { units, reserves = [] } = schedule.case;
  const readings = reserves.flatMap((reserve) => {
    const named = reserve.units && new Set(reserve.units);
    const givers = [...units.keys()].filter(
      (index) => !units[index].storage && (named?.has(unitName(units[index], index)) ?? true),
    );
    return schedule.outputs.map((_, period) => ({
      rule: 'reserves',
      name: reserve.name,
      label: labelOf(reserve),
      measure: 'MW',
      period,
      value: givers.reduce((sum, index) => sum + givenBy(schedule, reserve, period, index), 0),
      min: inPeriod(reserve.mw, period),
    }));
  });
  return { readings };
}

function givenBy(
  schedule: Schedule,
  { direction, minutes, sharesRamp }: Reserve,
  period: number,
  index: number,
): number {
  if (!isRunning(schedule, period, index)) return 0;
  const place = placeOf(schedule, period, index);
  const { unit, output } = place;
  let [lowest, highest] = limitsIn(unit, period);
  if (sharesRamp) {
    const [from, to] = rampWindow(place);
    lowest = Math.max(lowest, from);
    highest = Math.min(highest, to, switchingLimit(schedule, period, index, true));
  }
  const [room, ramp] =
    direction === 'down' ? [output - lowest, unit.rampDown] : [highest - output, unit.rampUp];
  const inTime = minutes === undefined || ramp === undefined ? Infinity : (ramp * minutes) / 60;
  return Math.max(0, Math.min(room, unit.reserveMax ?? Infinity, inTime));
}
