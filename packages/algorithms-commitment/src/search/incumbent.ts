// The best schedule so far. Every set of states that the search proposes is dispatched under the true rules here.
import { scheduleDay } from '@valvepoint/algorithms-horizon';
import { hasConvexCurves, ROUNDING_MW, toSchedule, verify, type Run, type Step } from '@valvepoint/core';
import type { Work } from '../model/day.js';
import { costOf, switchingCost, type Plan } from '../model/plan.js';
import { type Workshop } from './workshop.js';

type Prices = Pick<Step, 'prices' | 'rowPrices'>;

/** What is known of one set of states. */
export interface Trial {
  readonly running: Uint8Array;
  plan?: Plan;
  cost: number;
  /** No dispatch of these states costs less; Infinity if there is none. */
  bound: number;
  priced?: Prices;
  /** The dispatcher, while it has more to try. */
  run?: Run;
  /** How many steps the dispatcher was last given, and whether it has ended by itself. */
  steps: number;
  ended?: boolean;
}

/** A convex dispatch ends by itself. Any other gets a few steps once it has a schedule, and more if it is the best. */
const STEPS_A_TRIAL = 30;
const MOST_STEPS_A_TRIAL = 480;
/** Those before it has a schedule and prices included. */
const MOST_STEPS = 5000;
/** The dispatcher's gap, as a share of the run's. */
const GAP_SHARE = 0.25;
/** A program's own outputs must keep the rules to this share of a typical output, or they might undercut the bound. */
const OWN_TOLERANCE = 1e-9;
const MOST_CELLS_REMEMBERED = 2e6;

export class Incumbent {
  best: Trial | undefined;
  readonly isConvex: boolean;
  /** States that no dispatch suits. */
  readonly impossible: Uint8Array[] = [];
  private readonly workshop: Workshop;
  private readonly trials = new Map<string, Trial>();

  constructor(workshop: Workshop) {
    const { problem } = workshop.day;
    this.workshop = workshop;
    this.isConvex = !problem.fleet.loss && hasConvexCurves(problem);
  }

  get cost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** States that were offered before are dispatched again only if `insists`, and then for twice as long. */
  *offer(plan: Plan, insists = false): Work<Trial> {
    const { running } = plan;
    const key = running.join('');
    const trial = this.trials.get(key) ?? { running, cost: Infinity, bound: -Infinity, steps: 0 };
    if (this.trials.size * running.length > MOST_CELLS_REMEMBERED) this.trials.clear();
    this.trials.set(key, trial);
    const cost = costOf(this.workshop.day.problem, plan);
    if (cost < trial.cost && this.keepsRules(plan)) {
      // The prices of a dispatcher that is still at work may be for other directions of the stores.
      if (this.isConvex && !trial.ended) {
        close(trial);
        [trial.steps, trial.priced] = [0, undefined];
      }
      Object.assign(trial, { plan, cost });
    }
    if (trial.steps === 0 || (insists && !trial.ended))
      yield* this.dispatch(trial, (trial.plan ?? plan).outputs);
    if (trial.cost < this.cost) {
      if (this.best) close(this.best);
      this.best = trial;
      yield;
    }
    return trial;
  }

  /** Lets the best schedule's dispatcher go on for as long as so many trials. */
  *polish(trials: number): Work {
    for (let steps = 0; this.best?.run && steps < trials * STEPS_A_TRIAL; steps++) {
      this.advance(this.best);
      yield;
    }
  }

  dispose(): void {
    for (const trial of [...this.trials.values(), this.best]) if (trial) close(trial);
  }

  private *dispatch(trial: Trial, start: Float64Array): Work {
    const { day, engine, gap, random, shouldStop } = this.workshop;
    trial.steps = Math.min(MOST_STEPS_A_TRIAL, Math.max(STEPS_A_TRIAL, 2 * trial.steps));
    trial.run ??= scheduleDay(day.problem, {
      engine,
      running: trial.running,
      start,
      gap: gap * GAP_SHARE,
      random,
      shouldStop,
    });
    try {
      for (let steps = 0, left = trial.steps; trial.run && left > 0 && steps < MOST_STEPS; steps++) {
        // Any later schedule waits for its prices, so that a stop does not find it without them.
        if (!this.best && trial.plan) this.best = trial;
        yield;
        this.advance(trial);
        if (trial !== this.best && trial.bound >= this.cost) break;
        if (!this.isConvex && trial.plan && trial.priced) left--;
      }
    } finally {
      if (trial !== this.best && !(trial.cost < this.cost)) close(trial);
    }
  }

  private advance(trial: Trial): void {
    const { problem } = this.workshop.day;
    const { running } = trial;
    const step = trial.run!.next();
    if (step.done) {
      [trial.run, trial.ended] = [undefined, true];
      if (!step.value?.infeasible || trial.plan) return;
      trial.bound = Infinity;
      this.impossible.push(running);
      return;
    }
    const { point, flows = [], cost = Infinity, lowerBound = -Infinity, prices, rowPrices } = step.value;
    if (prices) trial.priced = { prices: Float64Array.from(prices), rowPrices: rowPrices?.slice() };
    if (!point) return;
    const switching = switchingCost(problem, running);
    trial.bound = Math.max(trial.bound, lowerBound + switching);
    if (cost + switching >= trial.cost) return;
    trial.plan = { running, outputs: point.slice(), flows: Float64Array.from(flows) };
    trial.cost = cost + switching;
  }

  private keepsRules({ running, outputs, flows }: Plan): boolean {
    const { problem, typical } = this.workshop.day;
    const { unitCount, freeFlows, periodCount, customConstraints } = problem;
    const onLines = (period: number): number[] => {
      const all = new Array<number>(problem.case.network?.lines?.length ?? 0).fill(0);
      freeFlows.forEach(({ line }, at) => (all[line] = flows[period * freeFlows.length + at]));
      return all;
    };
    return verify(problem.case, toSchedule(outputs, unitCount), {
      tolerance: Math.min(ROUNDING_MW, OWN_TOLERANCE * typical.power),
      constraints: customConstraints,
      checkpoint: problem.checkpoint,
      running: toSchedule(running, unitCount).map((states) => states.map(Boolean)),
      flows:
        freeFlows.length > 0
          ? Array.from({ length: periodCount }, (_, period) => onLines(period))
          : undefined,
    }).feasible;
  }
}

function close(trial: Trial): void {
  trial.run?.return({});
  trial.run = undefined;
}
