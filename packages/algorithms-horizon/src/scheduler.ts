import {
  gapFloor,
  hasConvexCurves,
  relativeGap,
  type Ending,
  type Random,
  type RowPrice,
} from '@valvepoint/core';
import { BestSchedule } from './best-schedule.js';
import { Ascent } from './bound/ascent.js';
import { Branching } from './bound/branching.js';
import { settleChoices } from './bound/choices.js';
import { HourlyBound } from './bound/hourly-bound.js';
import { noMultipliers, rowPricesOf, type Multipliers } from './bound/multipliers.js';
import type { Stretch } from './day/frame.js';
import { isFeasible } from './day/schedule.js';
import { onSameSides, sidesOf } from './day/sides.js';
import { construct } from './feasibility/construct.js';
import { restore } from './feasibility/diagnose.js';
import { endingAt, strandedEnding, type Obstacle } from './feasibility/obstacle.js';
import { Improver } from './improve/improver.js';
import { startFrom, type Relaxed } from './linear/refiner.js';
import { polish, relax } from './linear/relax.js';
import type { Task, Workshop } from './workshop.js';

const FIRST_WORK_PER_HOUR = 5_000;
const ASCENT_WORK_PER_HOUR = 10_000;
// The exact solver's work takes about this many times as long as the annealer's.
const BOUND_WORK_WEIGHT = 4;
// Pruning stays a little inside the target, so that rounding cannot leave the final gap just outside it.
const SHARE_OF_GAP = 0.9;
// A bound this far above a schedule's cost shows that the schedule keeps the rules only thanks to their tolerance.
const CONTRADICTION = 1e-6;
// HiGHS's branch and bound cannot pause, so there is a good schedule to wait with first.
const TURNS_BEFORE_CHOICES = 6;
/** Nodes in which to settle a day that was neither met nor proven impossible. */
const NODES_FOR_A_VERDICT = 300;

export interface Goals {
  readonly gap: number;
  readonly random: Random;
  readonly boundShare: number;
}

/** Runs the parts in turn. Effort is counted and never timed, so that a run repeats exactly as far as it gets. */
export class Scheduler {
  readonly best: BestSchedule;
  lowerBound = -Infinity;
  /** Absent until they allow for every rule. Then they are those with which the bound was highest, or the schedule's own. */
  priced: { prices: Float64Array; rowPrices: RowPrice[] } | undefined;
  private readonly workshop: Workshop;
  private readonly goals: Goals;
  private readonly floor: number;
  /** Set while a new schedule waits for prices of its own. */
  repricing = false;
  private waitingBound = -Infinity;
  /** Present if the schedule needs prices of its own: the relaxation's, and the schedule that was last priced. */
  private own: { start: Float64Array; cost: number; sides?: string } | undefined;

  constructor(workshop: Workshop, goals: Goals) {
    this.workshop = workshop;
    this.goals = goals;
    this.floor = gapFloor(workshop.day.problem.fleet);
    this.best = new BestSchedule(workshop.day);
  }

  get closed(): boolean {
    return relativeGap(this.best.cost, this.lowerBound, this.floor) <= this.goals.gap;
  }

  /** `start` is a guess at the outputs. */
  *run(start?: ArrayLike<number>): Task<Ending> {
    const steps = this.search(start);
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        yield* this.priceSchedule();
        yield;
      }
    } finally {
      // Frees a linear program that a stop left half solved.
      steps.return({});
    }
  }

  private *search(start?: ArrayLike<number>): Task<Ending> {
    const { workshop, best, goals } = this;
    const { day, engine } = workshop;
    const stranded = strandedEnding(day);
    if (stranded) return stranded;
    const schedule = day.links.scheduleWith(start ?? day.lower);
    if (start) this.offer(schedule);
    if (day.links.none && best.cost === Infinity) {
      const obstacle = yield* construct(workshop, schedule);
      const ending = obstacle && (yield* this.giveVerdict(obstacle, schedule));
      if (ending) return ending;
      this.offer(schedule);
    }
    if (best.cost < Infinity) yield;

    const hourly = new HourlyBound(workshop, schedule);
    yield* this.tryHourlyOptima(hourly);
    if (!engine) return { stoppedBy: 'converged' };
    yield* this.constructCheaply(hourly);

    const relaxed = startFrom(day, hourly.schedule, hourly.prices);
    yield* relax(workshop, relaxed, this.offer);
    if (best.cost === Infinity) yield* polish(workshop, relaxed.schedule, relaxed.prices, this.offer);
    if (best.cost === Infinity) {
      schedule.set(relaxed.schedule);
      const obstacle = yield* restore(workshop, schedule);
      const ending = obstacle && (yield* this.giveVerdict(obstacle, schedule));
      if (ending) return ending;
      this.offer(schedule);
    }
    const bound = yield* hourly.evaluate(relaxed.multipliers, relaxed.schedule, {
      gap: goals.gap / 4,
      mostWork: FIRST_WORK_PER_HOUR,
    });
    const helped = bound > this.lowerBound || !day.links.none;
    this.offer(relaxed.schedule);
    if (this.wastesEnergy(relaxed)) this.own = { start: relaxed.prices, cost: Infinity };
    this.price(hourly, relaxed.multipliers, relaxed.prices);
    this.record(hourly, bound);
    yield;

    yield* this.constructCheaply(hourly);
    return yield* this.improve(hourly, helped ? relaxed : { ...relaxed, multipliers: noMultipliers(day) });
  }

  /** The ending for an obstacle, unless branching finds a schedule after all. */
  private *giveVerdict(obstacle: Obstacle, closest: Float64Array): Task<Ending | undefined> {
    const { workshop, best } = this;
    const ending = endingAt(workshop.day, obstacle);
    if (ending.infeasible || !workshop.engine) return ending;
    const start = startFrom(workshop.day, closest, new Float64Array(workshop.day.periodCount));
    const branching = new Branching(workshop, best, this.goals.gap, start);
    for (let node = 0; node < NODES_FOR_A_VERDICT && !branching.finished && best.cost === Infinity; node++) {
      yield* branching.explore(() => Infinity);
      yield;
    }
    return best.cost < Infinity ? undefined : ending;
  }

  /** Hour by hour at least cost; once the ramps have prices, the surcharges make that look ahead. */
  private *constructCheaply({ surcharges }: HourlyBound): Task {
    if (!this.workshop.day.links.none) return;
    const schedule = this.best.schedule.slice();
    yield* construct(this.workshop, schedule, surcharges);
    this.offer(schedule);
    yield;
  }

  /** As long as the hourly optima keep every rule they may be the answer, so they are given ever more effort to prove it. */
  private *tryHourlyOptima(hourly: HourlyBound): Task {
    const { day, engine } = this.workshop;
    const [free, near] = [noMultipliers(day), hourly.schedule.slice()];
    let gap = this.goals.gap / 2;
    for (let mostWork = FIRST_WORK_PER_HOUR; ; mostWork *= 8) {
      const bound = yield* hourly.evaluate(free, near, { gap, mostWork });
      const stand =
        !engine || (!day.problem.fleet.exponentials && isFeasible(day, hourly.schedule, day.whole));
      if (stand) this.price(hourly, free);
      this.record(hourly, bound);
      yield;
      if (!stand) return;
      if (!hourly.solvedTo(gap)) continue;
      // Every hour is within the gap but their sum is not: costs of opposite signs have cancelled.
      if (gap === 0) return;
      gap = 0;
    }
  }

  private *improve(hourly: HourlyBound, relaxed: Relaxed): Task<Ending> {
    const { workshop, best, goals } = this;
    const improver = new Improver(workshop, best, goals.random, relaxed);
    const ascent = new Ascent(workshop.day, relaxed.multipliers);
    const branching = new Branching(workshop, best, goals.gap, relaxed);
    const cutoff = (): number =>
      best.cost - SHARE_OF_GAP * goals.gap * Math.max(this.floor, Math.abs(best.cost));
    const workBefore = hourly.work;
    for (let turns = 0; ; turns++, yield) {
      if (turns === TURNS_BEFORE_CHOICES)
        yield* settleChoices(workshop, best, relaxed, goals.gap, (proven) => this.record(hourly, proven));
      if (!branching.finished && (turns % 2 === 0 || branching.work < improver.work)) {
        yield* branching.explore(cutoff);
        this.lowerBound = Math.max(this.lowerBound, Math.min(best.cost, branching.lowerBound));
        continue;
      }
      const boundWork = BOUND_WORK_WEIGHT * (hourly.work - workBefore);
      if (!ascent.stalled && boundWork < goals.boundShare * (boundWork + improver.work)) {
        // Finely, however loose the target: the ascent gains in steps that a coarse solve of the hours would hide.
        const gap = relativeGap(best.cost, this.lowerBound, this.floor) / 1000 || 0;
        const bound = yield* hourly.evaluate(ascent.trial, relaxed.schedule, {
          gap,
          mostWork: ASCENT_WORK_PER_HOUR,
        });
        if (bound > this.lowerBound) this.price(hourly, ascent.trial, relaxed.prices);
        this.record(hourly, bound);
        ascent.advance(bound, hourly.schedule, best.cost);
        hourly.work += workshop.day.dimension;
      } else {
        yield* improver.step(Math.min(best.cost - this.lowerBound, 0.1 * Math.abs(best.cost)));
      }
    }
  }

  /** Whether the relaxation of convex curves gains by charging a store and discharging it at once, which distorts its prices. */
  private wastesEnergy({ schedule }: Relaxed): boolean {
    const { day } = this.workshop;
    return (
      sidesOf(day, schedule).length > 0 &&
      hasConvexCurves(day.problem) &&
      !isFeasible(day, schedule, day.whole)
    );
  }

  /** Prices the best schedule with each store held to the direction that it takes, whenever those have changed. */
  private *priceSchedule(): Task {
    const { workshop, best, own } = this;
    if (!own || own.cost === best.cost) return;
    const sidesNow = (): string =>
      sidesOf(workshop.day, best.schedule)
        .map(({ side }) => side)
        .join();
    if (own.sides !== sidesNow()) {
      this.repricing = true;
      const day = onSameSides(workshop.day, best.schedule, 0);
      const { prices, multipliers } = yield* polish(
        { ...workshop, day },
        best.schedule.slice(),
        own.start,
        this.offer,
      );
      this.priced = { prices, rowPrices: rowPricesOf(multipliers) };
      this.repricing = false;
    }
    [own.cost, own.sides] = [best.cost, sidesNow()];
  }

  /** An hour in which no unit can move has no price of its own, and takes the program's. */
  private price({ prices }: HourlyBound, multipliers: Multipliers, fallback = prices): void {
    if (this.own) return;
    const known = prices.map((price, hour) => (Number.isNaN(price) ? fallback[hour] : price));
    this.priced = { prices: known, rowPrices: rowPricesOf(multipliers) };
  }

  private record(hourly: HourlyBound, bound: number): void {
    this.waitingBound = Math.max(this.waitingBound, bound);
    this.offer(hourly.schedule);
  }

  /** A bound counts once there is a schedule to hold it against. */
  private readonly offer = (schedule: Float64Array, stretch: Stretch = this.workshop.day.whole): void => {
    this.best.offer(schedule, stretch);
    const { cost } = this.best;
    if (cost === Infinity) return;
    if (this.waitingBound <= cost + CONTRADICTION * Math.max(this.floor, Math.abs(cost)))
      this.lowerBound = Math.max(this.lowerBound, Math.min(this.waitingBound, cost));
    this.waitingBound = -Infinity;
  };
}
