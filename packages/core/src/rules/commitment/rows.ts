import { hoursOf, ranAtP0 } from '../../case/access.js';
import type { Case, Unit } from '../../case/schema.js';
import type { Switching } from '../../model/states.js';
import type { Formulation } from '../contract.js';
import { ROUNDING_HOURS } from './schema.js';

export function formulate(dispatchCase: Case): Formulation {
  return { switching: dispatchCase.units.map((unit) => switchingOf(unit, hoursOf(dispatchCase))) };
}

function switchingOf(unit: Unit, hours: number): Switching | undefined {
  if (!unit.commitment) return undefined;
  const {
    minUp = 0,
    minDown = 0,
    initialHours,
    mustRun = false,
    stopCost = 0,
    startCosts = [],
  } = unit.commitment;
  const { startLimit = Infinity, stopLimit = Infinity, stopLimitWithReserve } = unit.commitment;
  const periodsFor = (time: number): number => Math.max(0, Math.ceil((time - ROUNDING_HOURS) / hours));
  const wasRunning = initialHours === undefined ? undefined : initialHours > 0;
  const hoursBefore = Math.abs(initialHours ?? Infinity);
  const tooHighToStop = wasRunning === true && unit.p0 !== undefined && unit.p0 > stopLimit;
  return {
    minUp: Math.max(1, periodsFor(minUp)),
    minDown: Math.max(1, periodsFor(minDown)),
    wasRunning,
    hoursBefore,
    heldFor: Math.max(periodsFor((wasRunning ? minUp : minDown) - hoursBefore), tooHighToStop ? 1 : 0),
    rampsFromP0: unit.p0 !== undefined && ranAtP0(unit),
    mustRun,
    stopCost,
    startCosts: [{ afterHours: 0, cost: startCosts[0]?.cost ?? 0 }, ...startCosts.slice(1)],
    startLimit,
    stopLimit,
    stopLimitWithReserve,
  };
}

/** $ for a start after so many hours off. */
export function startCostAfter({ startCosts }: Switching, hoursOff: number): number {
  let at = startCosts.length - 1;
  while (at > 0 && startCosts[at].afterHours > hoursOff + ROUNDING_HOURS) at--;
  return startCosts[at].cost;
}
