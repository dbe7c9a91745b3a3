import { demandsOf, hoursOf, notesOf } from '../case/access.js';
import { legendOf, type Legend } from '../case/legend.js';
import type { Case } from '../case/schema.js';
import type { Checkpoint } from '../checkpoint.js';
import { fieldError } from '../errors.js';
import { TOLERANCE_MW } from '../limits.js';
import { gather } from '../lists.js';
import type { RowState } from '../model/rows.js';
import type { Constraint } from '../problem/contracts.js';
import type { Findings } from '../rules/contract.js';
import type { PeriodDetails } from '../rules/keys.js';
import { rulesOf } from '../rules/list.js';
import { activeSegment, segmentCost } from './plain-cost.js';
import { readingViolations, rowState } from './readings.js';
import { isRunning, scheduleOf, type Schedule } from './schedule.js';
import { checkShape, FLOWS, OUTPUTS, STATES, type ByPeriod } from './shape.js';
import type { Violation } from './violation.js';

export interface VerifiedPeriod extends PeriodDetails {
  /** MW. */
  demand: number;
  /** MW. */
  loss: number;
  /** Output − demand − loss, MW. */
  surplus: number;
  /** $/h. */
  cost: number;
  /** MW, one a unit. */
  dispatch: number[];
  /** $/h, one a unit. */
  unitCosts: number[];
  fuels: (string | null)[];
  /** Each sum that a rule limits. Of a network's lines, only those at or past a limit. */
  rows?: RowState[];
}

export interface Verification extends Legend {
  feasible: boolean;
  /** $: each period's rate times its length, and its starts and stops. */
  cost: number;
  /** MW, summed over the periods. */
  loss: number;
  /** MW. */
  tolerance: number;
  periods: VerifiedPeriod[];
  violations: Violation[];
  /** What was assumed or left out in reading the case. */
  notes?: string[];
}

export interface VerifyOptions {
  /** MW by which a constraint may be missed. */
  tolerance?: number;
  /** Checked as well as the case's own. */
  constraints?: readonly Constraint[];
  /** Whether each unit runs, shaped like the dispatch. Without it, a unit that may be off is off at 0 MW. */
  running?: ByPeriod<boolean>;
  /** MW on each line, of which only the free flows count. Without them the verifier finds its own. */
  flows?: ByPeriod<number>;
  /** Called often during a long check. Throw from it to give the check up. */
  checkpoint?: Checkpoint;
}

/** One period's outputs in MW, or a list of them for each period. */
export type Dispatch = ByPeriod<number>;

/** Recomputes cost, loss and every constraint of a dispatch from a valid case. */
export function verify(dispatchCase: Case, dispatch: Dispatch, options: VerifyOptions = {}): Verification {
  const schedule = checkedSchedule(dispatchCase, dispatch, options);
  const { tolerance } = schedule;
  const rules = rulesOf(dispatchCase);
  const findings = rules.map((rule) => rule.check(schedule));
  const periods = demandsOf(dispatchCase).map((demand, period) =>
    costPeriod(schedule, findings, period, demand),
  );
  for (const reading of gather(findings, ({ readings }) => readings)) {
    for (const period of reading.period === undefined ? periods : [periods[reading.period]])
      (period.rows ??= []).push(rowState(reading));
  }
  const violations = [
    ...gather(findings, (found) => violationsIn(schedule, found)),
    ...gather(options.constraints ?? [], (constraint) =>
      constraint.violations(schedule.outputs.flat(), tolerance),
    ),
  ];
  const notes = [...(notesOf(dispatchCase) ?? []), ...gather(findings, (found) => found.notes)];
  const hours = hoursOf(dispatchCase);
  return {
    feasible: violations.length === 0,
    cost: sum(periods.map(({ cost, startCost = 0 }) => cost * hours + startCost)),
    loss: sum(periods.map(({ loss }) => loss)),
    tolerance,
    ...legendOf(dispatchCase, rules),
    periods,
    violations,
    ...(notes.length > 0 && { notes }),
  };
}

function checkedSchedule(dispatchCase: Case, dispatch: Dispatch, options: VerifyOptions): Schedule {
  const { tolerance = TOLERANCE_MW } = options;
  if (!(tolerance >= 0 && tolerance < Infinity)) {
    throw fieldError([{ path: 'tolerance', message: `must be 0 MW or more, received ${tolerance}` }]);
  }
  const { units, network } = dispatchCase;
  const periodCount = demandsOf(dispatchCase).length;
  const outputs = checkShape(dispatch, OUTPUTS, periodCount, units.length);
  const running = options.running && checkShape(options.running, STATES, periodCount, units.length);
  running?.forEach((states, period) => {
    const index = states.findIndex((runs, unit) => !runs && !units[unit].commitment);
    if (index >= 0)
      throw fieldError([
        {
          path: `running[${period}][${index}]`,
          message: 'is off, but the unit has no "commitment" and so always runs',
        },
      ]);
  });
  const flows = options.flows && checkShape(options.flows, FLOWS, periodCount, network?.lines?.length ?? 0);
  return scheduleOf(dispatchCase, outputs, { tolerance, running, flows, checkpoint: options.checkpoint });
}

/** What a result says of its periods besides their outputs, as options for verifying it. */
export function statesOf(periods: readonly PeriodDetails[]): Pick<VerifyOptions, 'running' | 'flows'> {
  const [running, flows] = [periods.map((period) => period.running), periods.map((period) => period.flows)];
  return {
    ...(periods.length > 0 && running.every((states) => states !== undefined) && { running }),
    ...(periods.length > 0 && flows.every((powers) => powers !== undefined) && { flows }),
  };
}

export function violationsIn(schedule: Schedule, { violations = [], readings = [] }: Findings): Violation[] {
  return [...violations, ...gather(readings, (reading) => readingViolations(schedule, reading))];
}

function costPeriod(
  schedule: Schedule,
  findings: readonly Findings[],
  period: number,
  demand: number,
): VerifiedPeriod {
  const outputs = schedule.outputs[period];
  const segments = schedule.case.units.map((unit, index) =>
    isRunning(schedule, period, index) ? activeSegment(unit, outputs[index]) : undefined,
  );
  const unitCosts = segments.map((segment, index) => (segment ? segmentCost(segment, outputs[index]) : 0));
  const details: PeriodDetails = {};
  for (const found of findings) {
    found.surcharges?.[period].forEach((surcharge, index) => (unitCosts[index] += surcharge));
    Object.assign(details, found.details?.[period]);
  }
  const { loss = 0 } = details;
  return {
    demand,
    loss,
    surplus: sum(outputs) - demand - loss,
    cost: sum(unitCosts),
    dispatch: [...outputs],
    unitCosts,
    fuels: segments.map((segment) => segment?.fuel || null),
    ...details,
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
