import { isNear, type UnitPlace } from '../../verify/schedule.js';
import type { Hold } from '../contract.js';

export function hold({ unit, output }: UnitPlace): Hold | undefined {
  return unit.zones?.some((zone) => zone.some((edge) => isNear(output, edge))) ? 'zone edge' : undefined;
}
