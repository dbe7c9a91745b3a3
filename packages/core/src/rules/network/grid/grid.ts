import type { Checkpoint } from '../../../checkpoint.js';
import { AngleSolver } from '../angles/solver.js';
import type { Layout } from '../layout.js';
import { cancellingError } from '../wording.js';

// Shares of the injections: what may be left unbalanced, and a flow so large that the matrix is singular but for rounding.
const SETTLED = 1e-14;
const RUNAWAY = 1e7;
const MOST_REFINEMENTS = 12;
// Keeps 64 MB of outage factors. Any beyond are worked out each time.
const MOST_KEPT_FACTORS = 8_000_000;

/** The lines with a reactance as solvers use them: factored once, then solved for any injections. */
export class Grid {
  /** MW for each radian; 0 for a free flow. */
  readonly susceptance: Float64Array;
  private readonly layout: Layout;
  private readonly solver: AngleSolver;
  /** The flow that each line's phase shift would drive between equal angles. */
  private readonly shifted: Float64Array;
  private readonly keptFactors = new Map<number, Float64Array>();
  private readonly angles: Float64Array;
  private readonly step: Float64Array;
  private readonly spareFactors: Float64Array;

  constructor(layout: Layout, checkpoint: Checkpoint) {
    const { network, lines, busCount } = layout;
    const { baseMVA = 100 } = network;
    this.layout = layout;
    this.susceptance = new Float64Array(lines.map(({ reactance }) => (reactance ? baseMVA / reactance : 0)));
    this.shifted = this.susceptance.map(
      (weight, line) => (-weight * (lines[line].shift ?? 0) * Math.PI) / 180,
    );
    this.solver = new AngleSolver(layout, this.susceptance, checkpoint);
    this.angles = new Float64Array(busCount);
    this.step = new Float64Array(busCount);
    this.spareFactors = new Float64Array(lines.length);
  }

  /** Throws if negative reactances cancel around a loop, as the network stands or after one of these outages. */
  checkLoops(outages: readonly number[]): void {
    if (!this.susceptance.some((weight) => weight < 0)) return;
    // A case's own injections could happen to miss a singular loop.
    this.anglesFor(this.angles.map((_, bus) => Math.sin(1 + bus * bus)));
    for (const lost of outages) this.outageFactors(lost);
  }

  /** MW on each line with a reactance, phase shifts included. It uses up `injections`. */
  flowsFor(injections: Float64Array): Float64Array {
    const { from, to } = this.layout;
    const flows = this.shifted.slice();
    for (let line = 0; line < flows.length; line++) {
      injections[from[line]] -= flows[line];
      injections[to[line]] += flows[line];
    }
    this.settle(injections, flows);
    return flows;
  }

  /** By how much a weighted sum of flows rises for each MW that a bus injects. Valid until the next call of any method. */
  shiftFactors(weighted: readonly (readonly [line: number, weight: number])[]): Float64Array {
    const { from, to, busCount } = this.layout;
    const sources = new Float64Array(busCount);
    for (const [line, weight] of weighted) {
      sources[from[line]] += weight * this.susceptance[line];
      sources[to[line]] -= weight * this.susceptance[line];
    }
    return this.anglesFor(sources);
  }

  /** The share of a lost line's flow that each line takes over. Valid until the next call of any method. */
  outageFactors(lost: number): Float64Array {
    const kept = this.keptFactors.get(lost);
    if (kept) return kept;
    const { from, to, busCount } = this.layout;
    const transfer = new Float64Array(busCount);
    [transfer[from[lost]], transfer[to[lost]]] = [1, -1];
    const factors = this.spareFactors.fill(0);
    this.settle(transfer, factors);
    const around = 1 - factors[lost];
    let largest = 0;
    for (let line = 0; line < factors.length; line++)
      if (line !== lost) largest = Math.max(largest, Math.abs(factors[line]));
    if (!(largest < RUNAWAY * Math.abs(around))) throw cancellingError(this.layout, factors, lost);
    for (let line = 0; line < factors.length; line++) factors[line] /= around;
    factors[lost] = -1;
    if (this.keptFactors.size * factors.length < MOST_KEPT_FACTORS)
      this.keptFactors.set(lost, factors.slice());
    return factors;
  }

  private anglesFor(injections: Float64Array): Float64Array {
    this.settle(injections, this.spareFactors.fill(0));
    return this.angles;
  }

  /** Adds to `flows` until nothing is `left` at any bus. Refining flows, not angles, keeps the digits of a very short line. */
  private settle(left: Float64Array, flows: Float64Array): void {
    const { angles, step, solver } = this;
    const size = this.imbalance(left);
    angles.fill(0);
    if (size === 0) return;
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      step.set(left);
      solver.solve(step);
      for (let bus = 0; bus < step.length; bus++) angles[bus] += step[bus];
      if (!(this.carry(step, left, flows) <= RUNAWAY * size)) break;
      if (this.imbalance(left) <= SETTLED * size) return;
    }
    throw cancellingError(this.layout, flows);
  }

  /** Adds the flows that `angles` drive, takes them from what is `left` at each bus, and returns the largest. */
  private carry(angles: Float64Array, left: Float64Array, flows: Float64Array): number {
    const { susceptance } = this;
    const { from, to } = this.layout;
    let largest = 0;
    for (let line = 0; line < flows.length; line++) {
      const flow = susceptance[line] * (angles[from[line]] - angles[to[line]]);
      flows[line] += flow;
      left[from[line]] -= flow;
      left[to[line]] += flow;
      if (Math.abs(flow) > largest) largest = Math.abs(flow);
    }
    return largest;
  }

  private imbalance(left: Float64Array): number {
    for (const bus of this.solver.references) left[bus] = 0;
    let total = 0;
    for (let bus = 0; bus < left.length; bus++) total += Math.abs(left[bus]);
    return total;
  }
}
