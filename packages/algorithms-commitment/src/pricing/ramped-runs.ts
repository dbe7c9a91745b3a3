import { roomBeforeStop, SNAP_MW } from '@valvepoint/core';
import { Polyline } from './polyline.js';
import type { PricedUnit } from './priced-unit.js';
import type { Runs } from './runs.js';

interface Run {
  from: number;
  /** The first period after which it may stop. */
  ripeAt: number;
  /** The least cost so far, by the latest output. */
  readonly cost: Polyline;
}

/** Runs under ramps, exactly: a run's least cost is a convex function of its latest output. */
export class RampedRuns implements Runs {
  stopCost = Infinity;
  stopFrom = 0;
  private readonly unit: PricedUnit;
  /** Oldest first. Those from `count` on are spare. */
  private readonly runs: Run[] = [];
  private count = 0;
  private readonly before = new Polyline();
  private readonly reachable = new Polyline();
  private readonly scratch = new Polyline();

  constructor(unit: PricedUnit) {
    this.unit = unit;
  }

  clear(): void {
    this.count = 0;
    this.stopCost = Infinity;
  }

  step(period: number, entryCost: number, continues: boolean): void {
    const { runs, scratch, unit } = this;
    const { minUp, stopLimit } = unit.group.switching;
    const isCapped = stopLimit < unit.ceilings[period];
    this.stopCost = Infinity;
    for (let place = 0; place < this.count; place++) {
      const { from, ripeAt, cost } = runs[place];
      if (isCapped && ripeAt <= period) this.offerStop(this.advance(scratch, cost, period, true), from);
      this.advance(cost, cost, period, false);
      if (!isCapped && ripeAt <= period) this.offerStop(cost, from);
    }
    if (entryCost < Infinity) {
      const run = (runs[this.count++] ??= { from: 0, ripeAt: 0, cost: new Polyline() });
      run.from = period;
      run.ripeAt = continues ? period : period + minUp - 1;
      this.begin(run.cost, period, entryCost, continues, false);
      if (run.ripeAt <= period)
        this.offerStop(this.begin(scratch, period, entryCost, continues, true), period);
    }
    this.prune(period);
  }

  cheapest(): [number, number] {
    let best: [number, number] = [Infinity, 0];
    for (const { from, cost } of this.runs.slice(0, this.count))
      if (least(cost) < best[0]) best = [least(cost), from];
    return best;
  }

  trace(from: number, to: number, continues: boolean, stops: boolean, outputs: Float64Array): void {
    const { scratch, before, unit } = this;
    this.begin(scratch, from, 0, continues, stops && from === to);
    for (let period = from + 1; period <= to; period++) {
      this.advance(scratch, scratch, period, stops && period === to);
      outputs[period - 1] = before.xs[before.lowest()];
    }
    outputs[to] = scratch.xs[scratch.lowest()];
    for (let period = to - 1; period >= from; period--) {
      const next = outputs[period + 1];
      outputs[period] = Math.min(next + unit.rampDown, Math.max(next - unit.rampUp, outputs[period]));
    }
  }

  private offerStop(cost: Polyline, from: number): void {
    if (least(cost) >= this.stopCost) return;
    this.stopCost = least(cost);
    this.stopFrom = from;
  }

  private begin(
    cost: Polyline,
    period: number,
    entryCost: number,
    continues: boolean,
    isLast: boolean,
  ): Polyline {
    const { curves, ceilings, roomPrices, firstReach, group } = this.unit;
    const [curve, ceiling] = [curves[period], ceilings[period]];
    const { startLimit, stopLimit } = group.switching;
    const most = Math.min(continues ? Infinity : startLimit, isLast ? stopLimit : Infinity);
    const reach = Math.min(
      ceiling,
      continues ? firstReach : startLimit,
      isLast ? roomBeforeStop(group.switching) : Infinity,
    );
    const lost = roomPrices[period] * (ceiling - reach);
    this.reachable.size = 0;
    this.reachable.push(curve.xs[0], entryCost + lost);
    this.reachable.push(ceiling, entryCost + lost);
    cost.setSum(this.reachable, curve, most, SNAP_MW);
    return cost;
  }

  /** The room that the ramp cuts off depends only on the output before, so it is charged to that. */
  private advance(next: Polyline, cost: Polyline, period: number, isLast: boolean): Polyline {
    const { curves, ceilings, roomPrices, rampUp, rampDown, group } = this.unit;
    const limit = isLast ? group.switching.stopLimit : Infinity;
    const reach = Math.min(ceilings[period], isLast ? roomBeforeStop(group.switching) : Infinity);
    const price = roomPrices[period];
    this.before.setWithHinge(cost, price * (ceilings[period] - reach), price, reach - rampUp);
    this.reachable.setSpread(this.before, rampDown, rampUp);
    next.setSum(this.reachable, curves[period], limit, SNAP_MW);
    return next;
  }

  /** Drops the runs that have nowhere to be, or that one as free to stop undercuts at every output. */
  private prune(period: number): void {
    const { runs } = this;
    let kept = 0;
    for (let place = 0; place < this.count; place++) {
      const run = runs[place];
      if (run.cost.size === 0) continue;
      if (kept > 0 && (runs[kept - 1].cost.undercuts(run.cost) || runs[0].cost.undercuts(run.cost))) continue;
      while (kept > 0 && run.ripeAt <= period + 1 && run.cost.undercuts(runs[kept - 1].cost)) kept--;
      runs[place] = runs[kept];
      runs[kept++] = run;
    }
    this.count = kept;
  }
}

function least(cost: Polyline): number {
  return cost.size === 0 ? Infinity : cost.ys[cost.lowest()];
}
