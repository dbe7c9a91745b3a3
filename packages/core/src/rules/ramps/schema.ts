import { demandsOf } from '../../case/access.js';
import type { Case } from '../../case/schema.js';

export function warning(dispatchCase: Case): string | undefined {
  if (demandsOf(dispatchCase).length > 1) return undefined;
  const idle = dispatchCase.units.filter(
    (unit) => unit.p0 === undefined && (unit.rampUp ?? unit.rampDown) !== undefined,
  );
  if (idle.length === 0) return undefined;
  return `ramp limits have no effect in a single period without p0 (${idle.length} of ${dispatchCase.units.length} units)`;
}
