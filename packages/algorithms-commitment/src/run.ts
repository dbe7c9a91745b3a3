import { relativeGap, type DispatchProblem, type Run, type RunContext, type Step } from '@valvepoint/core';
import { loadEngine, type Engine } from '@valvepoint/linear';
import { openDay } from './model/day.js';
import { Search } from './search/search.js';

export async function start(context: RunContext): Promise<Run> {
  return commit(context, await loadEngine());
}

/** Turns each pause of the search into a step. */
function* commit({ problem, gap, random, limits, shouldStop }: RunContext, engine: Engine): Run {
  const opening = openDay(problem as DispatchProblem);
  let [opened, steps] = [opening.next(), 0];
  for (; !opened.done; opened = opening.next(), steps++) yield {};
  const day = opened.value;
  const search = new Search({ day, engine, gap, random, shouldStop });
  const work = search.run();
  let sent: unknown;
  try {
    for (let pause = work.next(); ; pause = work.next()) {
      const { failure } = engine;
      if (pause.done) return { ...pause.value, failure };
      const {
        bound,
        incumbent: { best },
      } = search;
      const step: Step = { lowerBound: bound < Infinity ? bound : undefined };
      const isLast = ++steps >= limits.iterations || failure !== undefined || shouldStop();
      if (isLast && search.verdict) return search.verdict;
      // A schedule that closes the gap ends the run, so it waits for its prices.
      if (
        best?.plan &&
        (best.priced || !best.run || isLast || relativeGap(best.cost, bound, day.gapFloor) > gap)
      ) {
        const { outputs: point, running, flows } = best.plan;
        Object.assign(step, { point, running, flows, cost: best.cost });
        // The prices of other states must not stand in for missing ones.
        if (sent !== (best.priced ?? best)) Object.assign(step, best.priced ?? { prices: [] });
        sent = best.priced ?? best;
      }
      yield step;
      if (failure) return { failure };
    }
  } finally {
    // Frees the programs that a stop left half solved.
    work.return({});
    search.incumbent.dispose();
  }
}
