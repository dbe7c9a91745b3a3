import { lossCurvature } from '@valvepoint/algorithms-exact';
import type { DispatchProblem, Random, Run, Step } from '@valvepoint/core';
import { loadEngine, type Engine } from '@valvepoint/linear';
import { Corners } from './day/corners.js';
import { openDay, type Day } from './day/day.js';
import { hoursStandAlone } from './day/schedule.js';
import { DEFAULT_BOUND_SHARE } from './defaults.js';
import { Scheduler } from './scheduler.js';

export interface DaySettings {
  readonly engine: Engine | undefined;
  /** 1 where a unit runs and 0 where it is off, laid out like a point. Without it, every unit runs throughout. */
  readonly running?: ArrayLike<number>;
  /** A guess at the outputs, which is taken at once if it is feasible. */
  readonly start?: ArrayLike<number>;
  readonly gap: number;
  readonly random: Random;
  readonly shouldStop: () => boolean;
  /** The steps that the caller will take at most. */
  readonly mostSteps?: number;
  readonly boundShare?: number;
}

/**
 * Dispatches a day under every rule, with the units' states given. Costs and bounds leave out starts and stops.
 * It ends once the gap is closed or no schedule is found, and otherwise improves for as long as it is asked to.
 */
export function scheduleDay(problem: DispatchProblem, settings: DaySettings): Run {
  return runDay(openDay(problem, settings.running), settings);
}

/** As `scheduleDay`, but loads the linear solver itself, if the day needs it. */
export async function startDay(
  problem: DispatchProblem,
  settings: Omit<DaySettings, 'engine'>,
): Promise<Run> {
  const day = openDay(problem, settings.running);
  return runDay(day, { ...settings, engine: hoursStandAlone(day) ? undefined : await loadEngine() });
}

function* runDay(day: Day, settings: DaySettings): Run {
  const { gap, random, shouldStop, mostSteps = Infinity, boundShare = DEFAULT_BOUND_SHARE } = settings;
  const { fleet } = day.problem;
  const factorising = fleet.loss && lossCurvature(fleet.loss);
  let factorised = factorising?.next();
  let stepCount = 0;
  for (; factorised && !factorised.done; factorised = factorising?.next(), stepCount++) yield {};
  const engine = hoursStandAlone(day) ? undefined : settings.engine;
  const workshop = { day, engine, curvature: factorised?.value, corners: new Corners(fleet), shouldStop };
  const scheduler = new Scheduler(workshop, { gap, random, boundShare });
  const steps = scheduler.run(settings.start);
  let pricesSent: Scheduler['priced'];
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      const failure = engine?.failure;
      if (step.done) return { ...step.value, failure };
      const { closed, priced, repricing } = scheduler;
      // A step that closes the gap ends the run, so it waits for prices that allow for every rule.
      const waits =
        ++stepCount < mostSteps && (repricing || (closed && !priced)) && !failure && !shouldStop();
      yield waits ? {} : { ...stepOf(day, scheduler), ...(priced !== pricesSent && priced) };
      if (closed && priced && !repricing) return { stoppedBy: 'converged' };
      if (failure) return { failure };
      if (!waits) pricesSent = priced;
    }
  } finally {
    steps.return({});
  }
}

function stepOf({ dimension, links, whole }: Day, { best: { schedule, cost }, lowerBound }: Scheduler): Step {
  if (cost === Infinity) return {};
  return { point: schedule.subarray(0, dimension), flows: links.flowsOf(schedule, whole), cost, lowerBound };
}
