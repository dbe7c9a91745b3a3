// Solves a convex period by a linear program that gains chords where the prices point, and rows where it breaks them.
import {
  gapFloor,
  relativeGap,
  type DispatchProblem,
  type Ending,
  type RunContext,
  type Step,
} from '@valvepoint/core';
import { loadEngine } from '@valvepoint/linear';
import { ChordProgram, type Vertex } from './chords.js';
import { resolveConflict } from './conflict.js';
import { Lagrangian } from './lagrangian.js';
import { ConvexModel, type Point } from './model.js';
import { polish } from './polish.js';

/** It returns nothing if rounding stopped it short of an answer. */
export type ConvexRun = Generator<Step, Ending | undefined, void>;

// The worst few rows usually relieve many others, so few are taken at first, and more as the program grows.
const FEWEST_ROWS_A_ROUND = 20;
const ROW_GROWTH = 0.5;
// Prices settle only as the root of the gap, so the search goes on to this gap, for some rounds at most.
const SETTLED_GAP = 1e-12;
const MOST_SETTLING_ROUNDS = 12;
const MOST_ROUNDS = 500;

export async function startConvexSearch(
  problem: DispatchProblem,
  { gap, shouldStop }: RunContext,
): Promise<ConvexRun> {
  const model = new ConvexModel(problem);
  const engine = await loadEngine();
  const search = new ConvexSearch(model, new ChordProgram(model, engine, typicalPrice(model), shouldStop));
  return (function* (): ConvexRun {
    const ending = yield* search.run(gap);
    if (engine.failure) yield { failure: engine.failure };
    return ending;
  })();
}

class ConvexSearch {
  private readonly model: ConvexModel;
  private readonly program: ChordProgram;
  private readonly gapFloor: number;
  private best: { point: Point; cost: number } | undefined;
  private dual: Lagrangian | undefined;

  constructor(model: ConvexModel, program: ChordProgram) {
    this.model = model;
    this.program = program;
    this.gapFloor = gapFloor(model.problem.fleet);
  }

  *run(gap: number): ConvexRun {
    const { model, program } = this;
    try {
      for (let round = 0, settling = 0, hasJustResolved = false; round < MOST_ROUNDS; round++) {
        const vertex = yield* asSteps(program.solve());
        if (!vertex) {
          if (hasJustResolved || this.best) break;
          const verdict = yield* asSteps(resolveConflict(model, program));
          if (!verdict) break;
          if ('cause' in verdict) return { infeasible: true, message: verdict.cause };
          program.minimiseCost(verdict.miss);
        } else if (!this.learnFrom(vertex) || this.gap() <= Math.min(gap, SETTLED_GAP)) break;
        hasJustResolved = !vertex;
        if (this.gap() <= gap && ++settling > MOST_SETTLING_ROUNDS) break;
        // The driver would stop at a closed gap.
        yield this.gap() > gap ? this.step() : {};
      }
      yield this.step();
      return this.gap() <= Math.max(gap, SETTLED_GAP) ? { stoppedBy: 'converged' } : undefined;
    } finally {
      program.dispose();
    }
  }

  /** Says whether the program has gained anything for the next round. */
  private learnFrom(vertex: Vertex): boolean {
    const { model, program } = this;
    const known = model.limits.length;
    const dual = new Lagrangian(model, vertex.prices, 1);
    this.offerPrices(dual);
    this.offerPoint(vertex);
    // Chords placed while prices still swing would only widen the program.
    if (model.limits.length >= known + FEWEST_ROWS_A_ROUND) return true;
    let isFiner = program.split(dual.outputs);
    if (model.limits.length === known && this.gap() > SETTLED_GAP) {
      const polished = polish(model, vertex, dual);
      this.offerPrices(polished.dual);
      if (model.keepsLimits(polished.point)) this.offerPoint(polished.point);
      if (polished.dual.bound > dual.bound) isFiner = program.split(polished.dual.outputs) || isFiner;
    }
    return isFiner || model.limits.length > known;
  }

  private offerPrices(dual: Lagrangian): void {
    if (dual.bound >= (this.dual?.bound ?? -Number.MAX_VALUE)) this.dual = dual;
  }

  private offerPoint(point: Point): void {
    const { model } = this;
    const most = Math.max(FEWEST_ROWS_A_ROUND, Math.ceil(ROW_GROWTH * model.limits.length));
    if (!model.addBroken(point, most) || !model.keepsLimits(point)) return;
    const cost = model.problem.evaluate(point.outputs);
    if (cost < (this.best?.cost ?? Infinity)) this.best = { point, cost };
  }

  private gap(): number {
    const { best, dual } = this;
    return best && dual ? relativeGap(best.cost, dual.bound, this.gapFloor) : Infinity;
  }

  private step(): Step {
    const { best, dual } = this;
    const found = best && { point: best.point.outputs, flows: best.point.flows, cost: best.cost };
    if (!dual) return { ...found };
    const priced = [...dual.prices].map((price, index) => ({ row: this.model.limits[index].row, price }));
    return {
      ...found,
      lowerBound: Math.min(dual.bound, best?.cost ?? Infinity),
      prices: [-dual.prices[0]],
      rowPrices: priced.slice(1).filter(({ price }) => price !== 0),
    };
  }
}

function* asSteps<Value>(bursts: Generator<void, Value, void>): Generator<Step, Value, void> {
  for (let burst = bursts.next(); ; burst = bursts.next()) {
    if (burst.done) return burst.value;
    yield {};
  }
}

function typicalPrice({ curves }: ConvexModel): number {
  const slopes = curves.flatMap(({ pieces }) =>
    pieces.map(({ from, to, b, c }) => Math.abs(b + c * (from + to))),
  );
  const sorted = new Float64Array(slopes.filter((slope) => slope > 0)).sort();
  return sorted[sorted.length >> 1] ?? 1;
}
