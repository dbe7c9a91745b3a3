import { isNear, type UnitPlace } from '../../verify/schedule.js';
import type { Hold } from '../contract.js';
import { rampWindow } from './check.js';

export function hold(place: UnitPlace): Hold | undefined {
  const [from, to] = rampWindow(place);
  if (isNear(place.output, to)) return 'ramp up';
  return isNear(place.output, from) ? 'ramp down' : undefined;
}
