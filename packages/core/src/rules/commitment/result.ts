import type { Case } from '../../case/schema.js';
import type { RuleLegend } from '../keys.js';

export function legend({ units }: Case): RuleLegend {
  const initialHours = units.map(({ commitment }) => commitment?.initialHours ?? 0);
  return initialHours.some((hours) => hours !== 0) ? { initialHours } : {};
}
