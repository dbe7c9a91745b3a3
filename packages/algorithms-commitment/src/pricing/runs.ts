// The cheapest way through a run of periods, for the dynamic program that chooses the runs.
import { roomBeforeStop, SNAP_MW } from '@valvepoint/core';
import type { PricedUnit } from './priced-unit.js';

/** Follows every run that is under way, period by period. */
export interface Runs {
  /** The least cost so far of a run that may stop after the last period stepped, and that run's first period. */
  readonly stopCost: number;
  readonly stopFrom: number;
  /** Ends every run. */
  clear(): void;
  /** Extends the runs by a period, and begins one at `entryCost`. One that `continues` from before the day is no start. */
  step(period: number, entryCost: number, continues: boolean): void;
  /** The least cost of any run under way, and its first period. */
  cheapest(): [cost: number, from: number];
  /** Writes the outputs of the run from one period to another. */
  trace(from: number, to: number, continues: boolean, stops: boolean, outputs: Float64Array): void;
}

/** Runs without ramps between their periods, which is exact where those cannot bind and a relaxation elsewhere. */
export class FreeRuns implements Runs {
  stopCost = Infinity;
  stopFrom = 0;
  private readonly unit: PricedUnit;
  /** Each period's least cost: within a run, as its first, as its last, and as both. */
  private readonly costs: Float64Array[];
  /** By first period, a run's cost less `total`, which every run under way gathers alike. */
  private readonly offsets: Float64Array;
  private total = 0;
  private oldest = 0;
  private newest = -1;
  private ripest = -1;

  constructor(unit: PricedUnit) {
    this.unit = unit;
    this.costs = [0, 1, 2, 3].map(() => new Float64Array(unit.curves.length));
    this.offsets = new Float64Array(unit.curves.length);
  }

  /** Call it after loading the unit. */
  prepare(): void {
    const { startLimit, stopLimit } = this.unit.group.switching;
    const stopRoom = roomBeforeStop(this.unit.group.switching);
    const stopsAsItStarts = stopLimit === startLimit && stopRoom === startLimit;
    const [within, first, last, only] = this.costs;
    for (let period = 0; period < within.length; period++) {
      if (!this.unit.mayRun[period]) continue;
      within[period] = this.costUnder(period, Infinity);
      first[period] = startLimit === Infinity ? within[period] : this.costUnder(period, startLimit);
      last[period] = stopsAsItStarts ? first[period] : this.costUnder(period, stopLimit, stopRoom);
      if (startLimit <= stopLimit) only[period] = first[period];
      else if (startLimit >= stopRoom) only[period] = last[period];
      else only[period] = this.costUnder(period, stopLimit, startLimit);
    }
  }

  clear(): void {
    this.stopCost = Infinity;
    this.total = 0;
    this.newest = this.ripest = -1;
  }

  step(period: number, entryCost: number, continues: boolean): void {
    const { offsets, costs } = this;
    const { minUp } = this.unit.group.switching;
    if (this.newest < 0) this.oldest = period;
    const ripening = period - Math.max(1, minUp - 1);
    if (ripening >= this.oldest && (this.ripest < 0 || offsets[ripening] < offsets[this.ripest]))
      this.ripest = ripening;
    this.stopCost = this.ripest < 0 ? Infinity : offsets[this.ripest] + this.total + costs[2][period];
    this.stopFrom = this.ripest;
    const alone = continues
      ? entryCost + costs[2][period]
      : minUp === 1
        ? entryCost + costs[3][period]
        : Infinity;
    if (alone < this.stopCost) {
      this.stopCost = alone;
      this.stopFrom = period;
    }
    this.total += costs[0][period];
    offsets[period] = entryCost + costs[continues ? 0 : 1][period] - this.total;
    if (continues) this.ripest = period;
    this.newest = period;
  }

  cheapest(): [number, number] {
    if (this.newest < 0) return [Infinity, 0];
    let best = this.oldest;
    for (let from = best; from <= this.newest; from++)
      if (this.offsets[from] < this.offsets[best]) best = from;
    return [this.offsets[best] + this.total, best];
  }

  trace(from: number, to: number, continues: boolean, stops: boolean, outputs: Float64Array): void {
    const { startLimit, stopLimit } = this.unit.group.switching;
    for (let period = from; period <= to; period++) {
      const limit = Math.min(
        period === from && !continues ? startLimit : Infinity,
        period === to && stops ? stopLimit : Infinity,
      );
      const curve = this.unit.curves[period];
      outputs[period] = Math.max(curve.xs[0], Math.min(limit, curve.xs[curve.lowest()]));
    }
  }

  private costUnder(period: number, limit: number, roomLimit = limit): number {
    const { curves, ceilings, roomPrices, firstReach } = this.unit;
    const curve = curves[period];
    if (curve.xs[0] > limit + SNAP_MW) return Infinity;
    const lowest = curve.lowest();
    const reach = Math.min(ceilings[period], roomLimit, period === 0 ? firstReach : Infinity);
    return (
      (curve.xs[lowest] <= limit ? curve.ys[lowest] : curve.at(limit)) +
      roomPrices[period] * (ceilings[period] - reach)
    );
  }
}
