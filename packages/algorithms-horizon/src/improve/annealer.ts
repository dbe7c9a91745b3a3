import { randomIndex, type Random } from '@valvepoint/core';
import type { BestSchedule } from '../best-schedule.js';
import { hourOf, type Stretch } from '../day/frame.js';
import { rampWindows } from '../day/schedule.js';
import { searchHour, type Task, type Workshop } from '../workshop.js';
import { LONGEST_STRETCH, PairSearch } from './pair-search.js';

/** Units annealed together. */
const GROUP = 10;
const SHORTEST_STRETCH = 4;
const USUAL_LONGEST = 12;
const MOVES_PER_PAIR = 20;
const SHARE_OF_LONGEST = 0.03;
/** The most effort that exact solves of single hours may take, against that of the pairs. */
const SHARE_FOR_HOURS = 0.2;
/** The noise starts near this multiple of the gap per hour, and falls to COOLING of that. */
const HOT = 2.8;
const COOLING = 0.07;
const WORK_BETWEEN_YIELDS = 200_000;
const HOUR_SEARCH = { gap: 1e-7, mostWork: 3_000 };

/** Improves a schedule by reheating a few hours of a few units at a time, cooling them, and keeping what turns out cheaper. */
export class Annealer {
  private readonly workshop: Workshop;
  private readonly best: BestSchedule;
  private readonly random: Random;
  private readonly pairs: PairSearch;
  private readonly movable: number[];
  private counted = 0;
  private hourWork = 0;

  constructor(workshop: Workshop, best: BestSchedule, random: Random) {
    const {
      case: { units },
      stores,
    } = workshop.day.problem;
    this.workshop = workshop;
    this.best = best;
    this.random = random;
    this.pairs = new PairSearch(workshop, random);
    // A store's output in one hour bears on all later ones, so stores are left to the polish.
    const stored = new Set(stores.map(({ unit }) => unit));
    this.movable = units.flatMap(({ pmin, pmax }, unit) => (pmin < pmax && !stored.has(unit) ? [unit] : []));
  }

  /** Effort so far, in unit costs or their like. */
  get work(): number {
    return this.pairs.work + this.hourWork;
  }

  /** `openGap` is how much might still be gained, $; it sets the heat. `pastWork` was spent on the schedule before this began. */
  *anneal(openGap: number, pastWork = 0): Task {
    const { pairs, best, random, movable } = this;
    const { problem } = this.workshop.day;
    const stretch = this.pickStretch();
    const group = this.pickGroup();
    pairs.line.load(best.schedule, stretch);
    const pairCount = (group * (group - 1)) / 2;
    // The first rounds are short, so that every part of a long horizon is visited soon.
    const patience = Math.min(1, 0.05 + (pastWork + this.work) / (20_000 * problem.dimension));
    const moves = Math.ceil(patience * MOVES_PER_PAIR * pairCount);
    const gapPerHour = (openGap / problem.periodCount) * Math.min(1, GROUP / movable.length);
    const heat = patience * HOT * gapPerHour * 2 ** (2.5 * random() - 1.5);
    for (let move = 0; move < moves + 2 * pairCount; move++) {
      const one = randomIndex(random, group);
      const other = (one + 1 + randomIndex(random, group - 1)) % group;
      pairs.noise = move < moves ? heat * (1 - (1 - COOLING) * (move / moves)) : 0;
      pairs.improve(movable[one], movable[other], stretch);
      if (pairs.work - this.counted < WORK_BETWEEN_YIELDS) continue;
      problem.countEvaluations((pairs.work - this.counted) / problem.dimension);
      this.counted = pairs.work;
      yield;
    }
    const before = best.cost;
    best.offer(pairs.line.outputs, stretch);
    this.hourWork += 4 * (stretch.end - stretch.first) * problem.unitCount;
    if (best.cost < before - 1e-9 * Math.abs(before) && this.hourWork < pairs.work * SHARE_FOR_HOURS)
      yield* this.settleHours(stretch);
  }

  /** Solves each hour exactly between its neighbours, which can move many units at once. */
  private *settleHours({ first, end }: Stretch): Task {
    const { day } = this.workshop;
    const { outputs } = this.pairs.line;
    for (let hour = first; hour < end; hour++) {
      const window = rampWindows(day, this.best.schedule, hour, true);
      const search = yield* searchHour(this.workshop, hour, window, HOUR_SEARCH);
      this.hourWork += 4 * search.work;
      if (search.cost === Infinity) continue;
      hourOf(day, outputs, hour).set(search.dispatch);
      this.best.offer(outputs, { first: hour, end: hour + 1 });
    }
  }

  private pickStretch(): Stretch {
    const { random } = this;
    const { periodCount } = this.workshop.day;
    const length =
      random() < SHARE_OF_LONGEST
        ? LONGEST_STRETCH
        : SHORTEST_STRETCH + randomIndex(random, USUAL_LONGEST - SHORTEST_STRETCH + 1);
    // Stretches may hang over the ends, or the first and last hours would seldom be in one.
    const first = randomIndex(random, periodCount + length - 3) - length + 2;
    return {
      first: Math.max(0, Math.min(first, periodCount - 1)),
      end: Math.min(periodCount, first + length),
    };
  }

  /** Shuffles a random group to the front of `movable`, and returns its size. */
  private pickGroup(): number {
    const { movable, random } = this;
    const size = Math.min(GROUP, movable.length);
    for (let place = 0; place < size; place++) {
      const pick = place + randomIndex(random, movable.length - place);
      [movable[place], movable[pick]] = [movable[pick], movable[place]];
    }
    return size;
  }
}
