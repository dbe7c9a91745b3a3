import { hoursOf } from '../../case/access.js';
import { megawatts, quantity } from '../../text.js';
import { isRunning, unitViolation, type Schedule } from '../../verify/schedule.js';
import type { Violation } from '../../verify/violation.js';
import type { Findings } from '../contract.js';
import type { Commitment } from './keys.js';
import { ROUNDING_HOURS } from './schema.js';

export function check(schedule: Schedule): Findings {
  const violations: Violation[] = [];
  const details = schedule.outputs.map((outputs, period) => ({
    running: outputs.map((_, index) => isRunning(schedule, period, index)),
    startCost: 0,
  }));
  schedule.case.units.forEach((unit, index) => {
    const report: Report = (period, amount, what) =>
      violations.push(unitViolation(schedule, 'commitment', { period, index, amount, what }));
    if (!unit.commitment) return;
    checkOutputs(schedule, index, report);
    for (const change of changesOf(schedule, index)) {
      checkMinimumTime(unit.commitment, change, report);
      details[change.period].startCost += costOf(unit.commitment, change);
    }
  });
  return { violations, details };
}

type Report = (period: number, amount: number, what: string) => void;

/** A start or a stop, after so many hours in the other state: Infinity if that began before anything known. */
interface Change {
  period: number;
  starts: boolean;
  afterHours: number;
}

function changesOf(schedule: Schedule, index: number): Change[] {
  const initialHours = schedule.case.units[index].commitment?.initialHours;
  const changes: Change[] = [];
  let hoursBefore = initialHours === undefined ? Infinity : Math.abs(initialHours);
  let since = 0;
  schedule.outputs.forEach((_, period) => {
    const starts = isRunning(schedule, period, index);
    if (starts === wasRunning(schedule, period, index)) return;
    changes.push({ period, starts, afterHours: hoursBefore + (period - since) * hoursOf(schedule.case) });
    [hoursBefore, since] = [0, period];
  });
  return changes;
}

/** A unit with no known past is taken to have been as it is in the first period. */
function wasRunning(schedule: Schedule, period: number, index: number): boolean {
  if (period > 0) return isRunning(schedule, period - 1, index);
  const initialHours = schedule.case.units[index].commitment?.initialHours;
  return initialHours === undefined ? isRunning(schedule, 0, index) : initialHours > 0;
}

/** The cap on a running unit's output, or on that `withReserve`, because it has just started or is about to stop. */
export function switchingLimit(
  schedule: Schedule,
  period: number,
  index: number,
  withReserve = false,
): number {
  const {
    startLimit = Infinity,
    stopLimit = Infinity,
    stopLimitWithReserve = stopLimit,
  } = schedule.case.units[index].commitment ?? {};
  const beforeStop = withReserve ? stopLimitWithReserve : stopLimit;
  const stops = period + 1 < schedule.outputs.length && !isRunning(schedule, period + 1, index);
  return Math.min(wasRunning(schedule, period, index) ? Infinity : startLimit, stops ? beforeStop : Infinity);
}

function checkOutputs(schedule: Schedule, index: number, report: Report): void {
  const {
    p0,
    pmin,
    commitment: { mustRun, startLimit, stopLimit = Infinity } = {},
  } = schedule.case.units[index];
  const { tolerance } = schedule;
  if (
    p0 !== undefined &&
    p0 - stopLimit > tolerance &&
    wasRunning(schedule, 0, index) &&
    !isRunning(schedule, 0, index)
  ) {
    report(
      0,
      p0 - stopLimit,
      `stops from ${megawatts(p0)}, which is ${megawatts(p0 - stopLimit)} above its stop limit`,
    );
  }
  schedule.outputs.forEach((outputs, period) => {
    const output = outputs[index];
    if (!isRunning(schedule, period, index)) {
      if (Math.abs(output) > tolerance)
        report(period, Math.abs(output), `is off, but gives ${megawatts(output)}`);
      if (mustRun) report(period, Math.abs(pmin), 'is off, but must run');
      return;
    }
    const limit = switchingLimit(schedule, period, index);
    if (output - limit <= tolerance) return;
    const which = limit === startLimit && !wasRunning(schedule, period, index) ? 'start' : 'stop';
    report(
      period,
      output - limit,
      `at ${megawatts(output)} is ${megawatts(output - limit)} above its ${which} limit of ${megawatts(limit)}`,
    );
  });
}

function checkMinimumTime(
  { minUp = 0, minDown = 0 }: Commitment,
  { period, starts, afterHours }: Change,
  report: Report,
): void {
  const least = starts ? minDown : minUp;
  if (afterHours >= least - ROUNDING_HOURS) return;
  const [verb, state, time] = starts ? ['starts', 'off', 'down'] : ['stops', 'on', 'up'];
  const shortfall = least - afterHours;
  report(
    period,
    shortfall,
    `${verb} after ${quantity(afterHours, 'h')} ${state}, ${quantity(shortfall, 'h')} short of its minimum ${time} time`,
  );
}

function costOf({ startCosts = [], stopCost = 0 }: Commitment, { starts, afterHours }: Change): number {
  if (!starts) return stopCost;
  return (
    (startCosts.findLast((entry) => entry.afterHours <= afterHours + ROUNDING_HOURS) ?? startCosts[0])
      ?.cost ?? 0
  );
}
