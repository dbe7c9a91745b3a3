import { isNear, type UnitPlace } from '../../verify/schedule.js';
import type { Hold } from '../contract.js';
import { limitsIn } from './check.js';

export function hold({ unit, period, output }: UnitPlace): Hold | undefined {
  const [lowest, highest] = limitsIn(unit, period);
  if (lowest === highest) return 'fixed';
  if (isNear(output, lowest)) return 'lower limit';
  return isNear(output, highest) ? 'upper limit' : undefined;
}
