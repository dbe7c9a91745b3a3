import { hoursOf, periodPrefix, ranAtP0, unitName } from '../case/access.js';
import type { Case, Unit } from '../case/schema.js';
import type { Checkpoint } from '../checkpoint.js';
import { megawatts, quote } from '../text.js';
import type { Violation } from './violation.js';

/** A dispatch with its case, as every rule's check sees it. Each list has one entry a period. */
export interface Schedule {
  readonly case: Case;
  /** MW, one a unit. */
  readonly outputs: readonly (readonly number[])[];
  /** One a unit; absent if no unit can be off. */
  readonly running?: readonly (readonly boolean[])[];
  /** MW, one a line, of which only the free flows count; absent if they are to be found. */
  readonly flows?: readonly (readonly number[])[];
  /** MW by which a rule may be missed. */
  readonly tolerance: number;
  readonly checkpoint?: Checkpoint;
}

/** Splits a point, which lists the first period's outputs and then the next's, into one list a period. */
export function toSchedule(point: ArrayLike<number>, unitCount: number): number[][] {
  const schedule: number[][] = [];
  for (let start = 0; start < point.length; start += unitCount) {
    const outputs: number[] = [];
    for (let unit = 0; unit < unitCount; unit++) outputs.push(point[start + unit]);
    schedule.push(outputs);
  }
  return schedule;
}

/** Without `running`, the states are those that the bare outputs stand for. */
export function scheduleOf(
  dispatchCase: Case,
  outputs: Schedule['outputs'],
  { tolerance, running, flows, checkpoint }: Pick<Schedule, 'tolerance'> & Partial<Schedule>,
): Schedule {
  running ??= dispatchCase.units.some((unit) => unit.commitment)
    ? runningAt(dispatchCase, outputs, tolerance)
    : undefined;
  return { case: dispatchCase, outputs, running, flows, tolerance, checkpoint };
}

/** What bare outputs say: a unit that may be off is off at 0 MW, unless it must run and can do so at 0. */
function runningAt({ units }: Case, outputs: readonly (readonly number[])[], tolerance: number): boolean[][] {
  const runsAtZero = ({ commitment, pmin }: Unit): boolean =>
    !commitment || (commitment.mustRun === true && pmin <= 0);
  return outputs.map((powers) =>
    powers.map((power, index) => Math.abs(power) > tolerance || runsAtZero(units[index])),
  );
}

export function isRunning({ running }: Schedule, period: number, unit: number): boolean {
  return running === undefined || running[period][unit];
}

/** One running unit in one period. */
export interface UnitPlace {
  readonly unit: Unit;
  readonly period: number;
  readonly output: number;
  /** Its output in the period before, if it ran then and that is known. */
  readonly previous: number | undefined;
  /** The period's length. */
  readonly hours: number;
}

/** Where a unit stands in a period in which it runs. */
export function placeOf(schedule: Schedule, period: number, index: number): UnitPlace {
  const { outputs } = schedule;
  const unit = schedule.case.units[index];
  const previous = period === 0 ? unit.p0 : outputs[period - 1][index];
  const ranBefore = period === 0 ? ranAtP0(unit) : isRunning(schedule, period - 1, index);
  return {
    unit,
    period,
    output: outputs[period][index],
    previous: ranBefore ? previous : undefined,
    hours: hoursOf(schedule.case),
  };
}

/** How a unit's output misses a rule: `amount` MW `where`. */
export interface Fault {
  amount: number;
  where: string;
}

/** Applies a check to each running unit in each period. */
export function unitViolations(
  schedule: Schedule,
  rule: string,
  faultOf: (place: UnitPlace) => Fault | undefined,
): Violation[] {
  const found: Violation[] = [];
  schedule.outputs.forEach((outputs, period) => {
    for (let index = 0; index < outputs.length; index++) {
      const fault = isRunning(schedule, period, index) && faultOf(placeOf(schedule, period, index));
      if (!fault || fault.amount <= schedule.tolerance) continue;
      const what = `at ${megawatts(outputs[index])} is ${megawatts(fault.amount)} ${fault.where}`;
      found.push(unitViolation(schedule, rule, { period, index, amount: fault.amount, what }));
    }
  });
  return found;
}

/** A violation whose message is the period, the unit's name, and then `what`. */
export function unitViolation(
  schedule: Schedule,
  rule: string,
  { period, index, amount, what }: { period: number; index: number; amount: number; what: string },
): Violation {
  const unit = unitName(schedule.case.units[index], index);
  const message = `${periodPrefix(schedule.case, period)}${quote(unit)} ${what}`;
  return { constraint: rule, unit, period: period + 1, amount, message };
}

// Wide enough for a swarm's answer, which stops just beside a corner.
const NEAR_MW = 1e-4;

export function isNear(output: number, power: number): boolean {
  return Math.abs(output - power) <= NEAR_MW;
}
