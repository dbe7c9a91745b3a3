import {
  ACCEPTED_MW,
  compileCase,
  findInfeasibility,
  gapCause,
  megawatts,
  periodPrefix,
  quantity,
  quote,
  unitName,
  type Ending,
  type Unit,
} from '@valvepoint/core';
import type { Day } from '../day/day.js';
import { hourOf } from '../day/frame.js';
import { hourSurplus } from '../day/schedule.js';

/** An hour that could not be met although all before it could. */
export interface Obstacle {
  /** Counted from 0. */
  readonly hour: number;
  /** Output − demand − loss in the closest schedule found, MW. */
  readonly surplus: number;
  /** The closest schedule, in which to look for a broken link if the balance is met. */
  readonly closest?: Float64Array;
  /** Whether no schedule at all can meet it. */
  readonly proven: boolean;
  /** What stands in the way besides the units' limits. */
  readonly ramps: boolean;
  readonly zones: boolean;
}

export function surplusIn(day: Day, schedule: Float64Array, hour: number): number {
  return hourSurplus(day, hourOf(day, schedule, hour), hour);
}

export function endingAt(day: Day, obstacle: Obstacle): Ending {
  const { problem } = day;
  const { hour, surplus, proven } = obstacle;
  const prefix = periodPrefix(problem.case, hour);
  const miss = `${megawatts(Math.abs(surplus))} ${surplus < 0 ? 'short' : 'over'}`;
  const alone = causeWithoutRamps(day, hour);
  if (alone) {
    const isWorse = obstacle.ramps && !alone.includes(megawatts(Math.abs(surplus)));
    return {
      infeasible: true,
      message: `${prefix}${alone}${isWorse ? `; with ramp limits the closest schedule is ${miss}` : ''}`,
    };
  }
  const broken = Math.abs(surplus) <= ACCEPTED_MW ? brokenLink(day, obstacle) : undefined;
  const causes = [obstacle.ramps && 'ramp limits', obstacle.zones && gapCause(problem)].filter(Boolean);
  const cause =
    causes.length > 0
      ? causes.join(' and ')
      : problem.fleet.loss
        ? 'losses'
        : 'the rules of the periods before';
  const closest = `the closest schedule that meets the ${earlierOnes(day)} before it is ${miss}`;
  const message =
    broken ??
    `${prefix}demand of ${megawatts(problem.demand[hour])} ${verdict(proven, 'met')} because of ${cause}: ${closest}`;
  return { infeasible: proven, stoppedBy: 'converged', message };
}

/** The ending for a unit whose given states leave it nowhere to run, if there is one. */
export function strandedEnding({ problem, lower, upper, unitCount }: Day): Ending | undefined {
  const at = lower.findIndex((lowest, place) => lowest > upper[place]);
  if (at < 0) return undefined;
  const name = quote(unitName(problem.case.units[at % unitCount], at % unitCount));
  const amount = Number.isFinite(lower[at] - upper[at]) ? `${megawatts(lower[at] - upper[at])} ` : '';
  const cause = `its ramp, start and stop limits leave it ${amount}short of any allowed output`;
  return {
    infeasible: true,
    message: `${periodPrefix(problem.case, Math.floor(at / unitCount))}${name} cannot run: ${cause}`,
  };
}

function verdict(proven: boolean, done: string): string {
  return proven ? `cannot be ${done}` : `was not ${done}, though that is not proven impossible,`;
}

function earlierOnes({ problem }: Day): string {
  return problem.hours === 1 ? 'hours' : 'periods';
}

function brokenLink(day: Day, { hour, closest, proven }: Obstacle): string | undefined {
  const { links, problem } = day;
  if (!closest) return undefined;
  const [worst, ...rest] = links.byHour[hour]
    .filter((link) => !links.isKept(link, closest))
    .map((link) => ({ link, excess: links.excess(link, closest) }))
    .sort(
      (left, right) => Math.abs(right.excess) / right.link.scale - Math.abs(left.excess) / left.link.scale,
    );
  if (!worst) return undefined;
  const { link, excess } = worst;
  const limit = quantity(links.limitsOf(link)[excess > 0 ? 1 : 0], link.measure);
  const miss = `${quantity(Math.abs(excess), link.measure)} ${excess > 0 ? 'above its limit' : 'below its minimum'} of ${limit}`;
  const isTotal = links.totals.includes(link);
  const given = isTotal ? 'every other rule' : `the demand and the ${earlierOnes(day)} before`;
  const others =
    rest.length > 0
      ? `, and also misses ${rest[0].link.label}${rest.length > 1 ? ` and ${rest.length - 1} more` : ''}`
      : '';
  const place = isTotal ? '' : periodPrefix(problem.case, hour);
  return `${place}${link.label} ${verdict(proven, 'kept').replace(/,$/, '')}: the closest schedule that meets ${given} leaves it ${miss}${others}`;
}

/** Why the fleet could not meet an hour's demand even with all the time in the world, if a quick argument shows it. */
function causeWithoutRamps({ problem, running, unitCount }: Day, hour: number): string | undefined {
  const units = problem.case.units.map(
    ({ name, pmin, pmax, segments, zones, minByPeriod, maxByPeriod }, unit): Unit => {
      const free = { name, pmin: 0, pmax: 0, a: 0, b: 0, c: 0 };
      if (running?.[hour * unitCount + unit] === 0) return free;
      const limits = {
        minByPeriod: minByPeriod?.slice(hour, hour + 1),
        maxByPeriod: maxByPeriod?.slice(hour, hour + 1),
      };
      return { ...free, pmin, pmax, segments, zones, ...limits };
    },
  );
  return findInfeasibility(compileCase({ demand: problem.demand[hour], units, loss: problem.case.loss }));
}
