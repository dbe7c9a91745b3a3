import { unitViolations, type Fault, type Schedule, type UnitPlace } from '../../verify/schedule.js';
import type { Findings } from '../contract.js';

export function check(schedule: Schedule): Findings {
  return { violations: unitViolations(schedule, 'zones', faultOf) };
}

function faultOf({ unit, output }: UnitPlace): Fault | undefined {
  if (!unit.zones) return undefined;
  let worst: Fault | undefined;
  for (const [from, to] of unit.zones) {
    const depth = Math.min(output - from, to - output);
    if (depth > (worst?.amount ?? 0))
      worst = { amount: depth, where: `inside the prohibited zone [${from}, ${to}]` };
  }
  return worst;
}
