import { ACCEPTED_MW, balancingMove, SNAP_MW } from '@valvepoint/core';
import { LossTracker } from './loss-tracker.js';
import { netOutput, type Instance } from './instance.js';
import { zeros } from './zeros.js';

// Costs closer than this, relative to the size of the problem, cannot be told apart in double precision.
const COST_RESOLUTION = 1e-11;
// What a sum of 20,000 outputs can lose, as a share of their size.
const SUM_ROUNDING = 1e-13;
// Pruning stays a little inside the target, so that rounding cannot leave the final gap just outside it.
const SHARE_OF_GAP = 0.95;

/** The best dispatch so far, and the bound that a part of the search must stay under to be worth exploring. */
export class Incumbent {
  readonly dispatch: Float64Array;
  cost = Infinity;
  cutoff = Infinity;
  /** The size of the terms that make up the cost, $/h. It is taken from the best dispatch, so an unused curve has no part in it. */
  magnitude = 1.5;
  /** The cheapest dispatch that misses the balance by no more than is accepted. It is kept only until one meets it. */
  private nearly: { outputs: Float64Array; cost: number } | undefined;
  private readonly instance: Instance;
  private readonly gap: number;
  private readonly trial: Float64Array;
  private readonly trialCosts: Float64Array;
  private readonly tracker: LossTracker | undefined;

  constructor(instance: Instance, gap: number) {
    this.instance = instance;
    this.gap = gap;
    this.dispatch = zeros(instance.unitCount);
    this.trial = zeros(instance.unitCount).fill(NaN);
    this.trialCosts = zeros(instance.unitCount);
    this.tracker = instance.loss && new LossTracker(instance.loss);
  }

  get resolution(): number {
    return COST_RESOLUTION * this.magnitude;
  }

  /** The gap that may be left open near a given cost, $/h. */
  toleranceAt(cost: number): number {
    return Math.max(
      SHARE_OF_GAP * this.gap * Math.max(this.instance.gapFloor, Math.abs(cost)),
      this.resolution / 2,
    );
  }

  /** Balances the outputs by moving whichever one unit does it most cheaply, and keeps them if they are the best yet. */
  offer(outputs: Float64Array): void {
    const { curves, twins, unitCount, loss, demand, rounding } = this.instance;
    const { trial, trialCosts, tracker } = this;
    let cost = curves.fixedCost;
    let surplus = -demand;
    let size = Math.abs(demand);
    for (let unit = 0; unit < unitCount; unit++) {
      if (trial[unit] !== outputs[unit]) {
        trial[unit] = outputs[unit];
        trialCosts[unit] = curves.cost(unit, outputs[unit]);
      }
      cost += trialCosts[unit];
      surplus += outputs[unit];
      size += Math.abs(outputs[unit]);
    }
    if (cost === Infinity) return;
    if (tracker) {
      tracker.moveTo(outputs);
      surplus -= tracker.loss;
    }
    // `rounding` allows for any outputs within the limits, and a mixture with an outsized one can use it up.
    if (Math.abs(surplus) <= Math.min(rounding, SNAP_MW + SUM_ROUNDING * size)) {
      if (cost < this.cost) this.accept(outputs, cost);
      return;
    }
    if (this.cost === Infinity && Math.abs(surplus) <= ACCEPTED_MW && cost < (this.nearly?.cost ?? Infinity))
      this.nearly = { outputs: outputs.slice(), cost };
    let mover = -1;
    let moved = 0;
    let cheapest = this.cost - cost;
    for (let unit = 0; unit < unitCount; unit++) {
      const twin = twins.previous[unit];
      if (twin >= 0 && outputs[twin] === outputs[unit]) continue;
      const move =
        loss && tracker
          ? balancingMove(surplus, tracker.slopes[unit], loss.quadratic[unit * (unitCount + 1)])
          : -surplus;
      const change = curves.cost(unit, outputs[unit] + move) - trialCosts[unit];
      if (change < cheapest) {
        cheapest = change;
        mover = unit;
        moved = outputs[unit] + move;
      }
    }
    if (mover < 0) return;
    trial[mover] = moved;
    trialCosts[mover] = curves.cost(mover, moved);
    // Checked afresh: a long move by a unit that delivers almost nothing magnifies rounding.
    if (Math.abs(netOutput(trial, loss) - demand) <= Math.max(2 * rounding, SNAP_MW))
      this.accept(
        trial,
        trialCosts.reduce((sum, unitCost) => sum + unitCost, curves.fixedCost),
      );
  }

  /** Call once nothing is proven to meet the balance to the last digit. */
  acceptNearly(): void {
    if (!this.nearly) return;
    this.offer(this.nearly.outputs);
    this.accept(this.nearly.outputs, this.nearly.cost);
  }

  /** Sets `magnitude` from each unit's cost. It is doubled for the payments in a bound, which are of the same size. */
  measure(unitCosts: Float64Array): void {
    let total = Math.abs(this.instance.curves.fixedCost);
    for (let unit = 0; unit < unitCosts.length; unit++) total += Math.abs(unitCosts[unit]);
    this.magnitude = this.instance.gapFloor + 2 * total;
  }

  /** Keeps a dispatch that is known to be feasible, and the best yet. */
  accept(outputs: Float64Array, cost: number, unitCosts = this.trialCosts): void {
    this.measure(unitCosts);
    this.dispatch.set(outputs);
    this.cost = cost;
    this.cutoff = cost - this.toleranceAt(cost);
  }
}
