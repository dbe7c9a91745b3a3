import { SNAP_MW, unitCostAt, type Range } from '@valvepoint/core';
import type { Basis, Solution } from '@valvepoint/linear';
import { noMultipliers, type Multipliers } from '../bound/multipliers.js';
import { fleetAt, type Day } from '../day/day.js';
import type { Stretch } from '../day/frame.js';
import { clamp, isAllowed } from '../day/schedule.js';
import type { Task, Workshop } from '../workshop.js';
import {
  convexChain,
  CORNERS_EACH_WAY,
  cornersNear,
  costSlope,
  outputsWithin,
  subdivided,
  type Chain,
} from './chain.js';
import { DayProgram, type Penalty, type Subject } from './day-program.js';

/** A solution of the convex relaxation, with its multipliers. */
export interface Relaxed {
  readonly schedule: Float64Array;
  readonly multipliers: Multipliers;
  /** One an hour. */
  readonly prices: Float64Array;
}

export function startFrom(day: Day, schedule: Float64Array, prices: Float64Array): Relaxed {
  return { schedule: schedule.slice(), prices: prices.slice(), multipliers: noMultipliers(day) };
}

export interface Refinement {
  /** The values open to an output. */
  domainOf(at: number): Range;
  readonly follows: boolean;
  /** Keeps each output near where it is and to one side of its forks, so as to end on a true schedule. */
  readonly local?: boolean;
  /** With this, costs are left out: it seeks the nearest schedule that misses the rows by least. */
  readonly penalty?: Penalty;
}

const FIRST_SHARE = 1 / 8;
const FIRST_SHARE_OF_ARCH = 1 / 24;
// Shares of the typical output.
const FINEST = 5e-9;
const SETTLED = 5e-8;
// A large program stops sooner, since its last rounds cost much and change only the last digits.
const SETTLED_AT_WORST = 1e-4;
const SHRINK = 6;
const STEPS = [-SHRINK, -1, 0, 1, SHRINK];
// Moves are charged a little, so that successive linearisations of the loss settle rather than hop between vertices.
const COST_OF_MOVING = 1e-6;
// Multiples of the typical price, for rows that the chords cannot keep. It rises with each round that needs it.
const FIRST_PENALTY = 1e4;
const PENALTY_GROWTH = 10;
const HIGHEST_PENALTY = 1e9;
/** Up to this many outputs, a program with all its rows is quicker than finding those that matter. */
const SMALL_PROGRAM = 500;

/**
 * Minimises the convex envelope of the costs over a stretch, by linear programs on chords that close in on the solution.
 * HiGHS's own quadratic solver cannot be interrupted, and takes minutes over a week.
 */
export class Refiner {
  /** Whether another round would change nothing. */
  settled = false;
  /** By how many MW the last round missed its rows. */
  missed = 0;
  /** Variables laid out so far. */
  work = 0;
  private readonly workshop: Workshop;
  private readonly relaxed: Relaxed | Pick<Relaxed, 'schedule'>;
  private readonly stretch: Stretch;
  private readonly refinement: Refinement;
  private readonly offset: number;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly spacings: Float64Array;
  private readonly watched: Set<Subject> | undefined;
  private penalty = FIRST_PENALTY;
  private last: { program: DayProgram; solution: Solution; basis: Basis | undefined } | undefined;

  /** It works on `relaxed` in place. A search for feasibility needs only its schedule. */
  constructor(
    workshop: Workshop,
    relaxed: Relaxed | Pick<Relaxed, 'schedule'>,
    stretch: Stretch,
    refinement: Refinement,
  ) {
    const { day } = workshop;
    const count = (stretch.end - stretch.first) * day.unitCount;
    this.workshop = workshop;
    this.relaxed = relaxed;
    this.stretch = stretch;
    this.refinement = refinement;
    this.offset = stretch.first * day.unitCount;
    [this.lower, this.upper, this.spacings] = [0, 1, 2].map(() => new Float64Array(count));
    for (let index = 0, at = this.offset; index < count; index++, at++) {
      const domain = refinement.domainOf(at);
      [this.lower[index], this.upper[index]] = domain;
      this.spacings[index] = this.firstSpacing(at % day.unitCount, domain);
      relaxed.schedule[at] = clamp(relaxed.schedule[at], domain);
    }
    this.watched = count > SMALL_PROGRAM ? new Set() : undefined;
  }

  /** False if the program could not be solved. */
  *round(): Task<boolean> {
    const { workshop, relaxed, refinement, watched, last, offset } = this;
    const { day } = workshop;
    const before = relaxed.schedule.slice(offset, offset + this.spacings.length);
    const program = new DayProgram(workshop, relaxed.schedule, this.stretch, {
      chainOf: (at) => this.chainOf(at),
      price: refinement.penalty ? 1 : day.price,
      follows: refinement.follows,
      handsOver: refinement.follows && !refinement.penalty && this.stretch.end < day.periodCount,
      watched,
    });
    const fallback = (): number => this.penalty * day.price;
    if (refinement.penalty || this.missed > SNAP_MW) program.soften(refinement.penalty ?? fallback);
    try {
      const basis = last?.basis && program.inherit(last.program, last.basis);
      const solution = yield* program.solve(
        { basis, degenerate: refinement.penalty !== undefined },
        fallback,
      );
      this.work += program.program.variableCount;
      day.problem.countEvaluations(program.program.variableCount / day.dimension);
      if (!solution) return false;
      this.last = { program, solution, basis: program.program.basis() };
      if ('prices' in relaxed) program.readDuals(solution, relaxed.multipliers, relaxed.prices);
    } finally {
      program.program.dispose();
    }
    const wasSoft = this.missed > SNAP_MW && !refinement.penalty;
    this.missed = program.missed;
    if (this.missed > SNAP_MW) this.penalty = Math.min(HIGHEST_PENALTY, PENALTY_GROWTH * this.penalty);
    const tookSides = (refinement.local || refinement.penalty) && this.takeSides();
    this.settled = this.respace(before) && !tookSides && !(wasSoft && this.missed <= SNAP_MW);
    return true;
  }

  /** Where the last solution is least like a true schedule at an output, and by how much money. */
  misfitOf(at: number): { split: number; cost: number } {
    const { day } = this.workshop;
    const { program, solution } = this.last!;
    const [fleet, unit, output] = [fleetAt(day, at), at % day.unitCount, this.relaxed.schedule[at]];
    const wasted = program.columns.wasteOf(at, solution.values);
    if (wasted && wasted.waste > SNAP_MW) return { split: wasted.fork, cost: wasted.waste * day.price };
    if (!isAllowed(fleet, unit, output)) return { split: output, cost: day.power * day.price };
    const paid =
      unitCostAt(fleet, unit, program.columns.originOf(at)) + program.columns.costOf(at, solution.values);
    return { split: output, cost: unitCostAt(fleet, unit, output) - paid };
  }

  private firstSpacing(unit: number, [from, to]: Range): number {
    const { day, corners } = this.workshop;
    const { fleet } = day.problem;
    const spacing = FIRST_SHARE * (to - from);
    if (this.refinement.penalty) return day.links.curved[unit] ? spacing : 0;
    if (!this.refinement.local)
      return fleet.loss || corners.smooth[unit] || day.links.curved[unit] ? spacing : 0;
    const frequencies = fleet.f.subarray(fleet.segmentStart[unit], fleet.segmentStart[unit + 1]);
    const arch = Math.PI / Math.max(...frequencies);
    const isStraight = arch === Infinity && !fleet.loss && !day.links.curved[unit] && corners.straight[unit];
    return isStraight ? 0 : Math.min(spacing, FIRST_SHARE_OF_ARCH * arch);
  }

  private chainOf(at: number): Chain {
    const { day, corners } = this.workshop;
    const [index, unit, fleet] = [at - this.offset, at % day.unitCount, fleetAt(day, at)];
    const [centre, spacing] = [this.relaxed.schedule[at], this.spacings[index]];
    const reach = this.refinement.local && spacing > 0 ? SHRINK * spacing : Infinity;
    const domain: Range = [
      Math.max(this.lower[index], centre - reach),
      Math.min(this.upper[index], centre + reach),
    ];
    if (domain[0] >= domain[1]) return { outputs: [domain[0]], slopes: [] };
    const around = spacing > 0 ? STEPS.map((steps) => centre + steps * spacing) : [];
    if (this.refinement.penalty) {
      const outputs = outputsWithin(domain, [centre, ...around]);
      return {
        outputs,
        slopes: outputs.slice(1).map((to) => (to <= centre ? -COST_OF_MOVING : COST_OF_MOVING)),
      };
    }
    const usable = around.filter((output) => isAllowed(fleet, unit, output));
    const outputs = outputsWithin(domain, [...cornersNear(corners.of(unit), centre), ...usable]);
    // The loss is linearised, and its curvature moved here, so that successive solutions settle.
    const price = ('prices' in this.relaxed && this.relaxed.prices[(at - unit) / day.unitCount]) || 0;
    const bend = fleet.loss ? Math.abs(price * fleet.loss.quadratic[unit * (day.unitCount + 1)]) : 0;
    const slopeOf = (from: number, to: number): number =>
      costSlope(fleet, unit, from, to) + bend * (from + to - 2 * centre);
    // A curved link needs the points that a straight cost would drop.
    return day.links.curved[unit]
      ? subdivided(convexChain(outputs, slopeOf), around)
      : convexChain(outputs, slopeOf);
  }

  /** Confines each output that used both sides of a fork to the side that its net value is on. */
  private takeSides(): boolean {
    const { program, solution } = this.last!;
    let took = false;
    for (const at of this.workshop.day.links.kinks.keys()) {
      const wasted = program.columns.holds(at) ? program.columns.wasteOf(at, solution.values) : undefined;
      if (!wasted || wasted.waste <= SNAP_MW) continue;
      (this.relaxed.schedule[at] < wasted.fork ? this.upper : this.lower)[at - this.offset] = wasted.fork;
      took = true;
    }
    return took;
  }

  /** Narrows the chords of outputs that stayed close, widens those that went far, and says whether all have settled. */
  private respace(before: Float64Array): boolean {
    const { day, corners } = this.workshop;
    const closeEnough =
      Math.min(SETTLED_AT_WORST, SETTLED * Math.max(1, before.length / SMALL_PROGRAM) ** 1.5) * day.power;
    let settled = true;
    this.spacings.forEach((spacing, index) => {
      const move = Math.abs(this.relaxed.schedule[this.offset + index] - before[index]);
      const hidesCorners = corners.of(index % day.unitCount).length > CORNERS_EACH_WAY;
      if (spacing === 0 && !hidesCorners && !day.problem.fleet.loss) return;
      if (Math.max(spacing, move / SHRINK) > closeEnough) settled = false;
      if (spacing > 0) this.spacings[index] = Math.max(FINEST * day.power, spacing / SHRINK, move / 3);
    });
    return settled;
  }
}
