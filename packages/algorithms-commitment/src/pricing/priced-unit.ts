// One unit's net cost in each period once the links have prices, by which it can be scheduled alone.
import { roomBeforeStop, termValue, type Term } from '@valvepoint/core';
import type { Day } from '../model/day.js';
import { startsAt, switchingLimit, type Group } from '../model/groups.js';
import { isLinear } from '../model/links.js';
import { termAt, type Vertex } from '../model/outline.js';
import { Polyline } from './polyline.js';

/** A unit's term in a link, in one period. */
export interface Share {
  /** Places in the day's links, and in the unit's own. */
  readonly link: number;
  readonly slot: number;
  readonly term: Term;
  readonly low: boolean;
  /** Whether it is all the room up to a ceiling, cut by the ramp. Other terms' ramps are left out, which relaxes them. */
  readonly isRoom: boolean;
}

/** A group's part in the links. */
export interface Stake {
  readonly group: Group;
  readonly links: number[];
  /** By period. */
  readonly shares: Share[][];
}

export function stakesOf({ groups, links, problem }: Day): Stake[] {
  const stakes = new Map<number, Stake>();
  for (const group of groups)
    stakes.set(group.unit, {
      group,
      links: [],
      shares: Array.from({ length: problem.periodCount }, () => []),
    });
  links.forEach(({ terms, firstPeriod, period: last, withinRamp, max }, link) => {
    for (const term of terms) {
      const stake = stakes.get(term.unit);
      if (!stake) continue;
      const isRoom = withinRamp === 'up' && max === Infinity && isLinear(term) && term.b === -1;
      const share = { link, slot: stake.links.push(link) - 1, term, low: max < Infinity, isRoom };
      for (let period = firstPeriod; period <= last; period++) stake.shares[period].push(share);
    }
  });
  return [...stakes.values()];
}

/** Scratch space that is loaded with one unit at a time. */
export class PricedUnit {
  /** The net cost of running, with all room counted up to the ceiling. */
  readonly curves: Polyline[];
  readonly ceilings: Float64Array;
  /** What is lost for each MW by which the room stops short of the ceiling. */
  readonly roomPrices: Float64Array;
  readonly mustRun: Uint8Array;
  readonly mayRun: Uint8Array;
  group: Group;
  /** No more than the unit's range, which keeps them finite. */
  rampUp = 0;
  rampDown = 0;
  rampsBind = false;
  /** How high the ramp from `p0` lets room reach in the first period. */
  firstReach = Infinity;
  private readonly day: Day;

  constructor(day: Day) {
    const { periodCount } = day.problem;
    this.day = day;
    this.group = day.groups[0];
    this.curves = Array.from({ length: periodCount }, () => new Polyline());
    this.ceilings = new Float64Array(periodCount);
    this.roomPrices = new Float64Array(periodCount);
    this.mustRun = new Uint8Array(periodCount);
    this.mayRun = new Uint8Array(periodCount);
  }

  load({ group, shares }: Stake, prices: Float64Array): void {
    const { problem, outlines, mustRun, mayRun, lower, upper } = this.day;
    const { fleet, unitCount, periodCount } = problem;
    let [lowest, highest] = [Infinity, -Infinity];
    this.group = group;
    for (let period = 0, cell = group.unit; period < periodCount; period++, cell += unitCount) {
      this.mustRun[period] = mustRun[cell];
      this.mayRun[period] = mayRun[cell];
      if (!mayRun[cell]) continue;
      this.ceilings[period] = upper[cell];
      this.price(period, outlines[cell].vertices, shares[period], prices);
      lowest = Math.min(lowest, lower[cell]);
      highest = Math.max(highest, this.ceilings[period]);
    }
    const range = Math.max(0, highest - lowest);
    this.rampUp = Math.min(range, fleet.rampUp[group.unit]);
    this.rampDown = Math.min(range, fleet.rampDown[group.unit]);
    this.rampsBind = periodCount > 1 && Math.min(this.rampUp, this.rampDown) < range;
    this.firstReach = group.switching.rampsFromP0
      ? fleet.p0[group.unit] + fleet.rampUp[group.unit]
      : Infinity;
  }

  private price(
    period: number,
    vertices: readonly Vertex[],
    shares: readonly Share[],
    prices: Float64Array,
  ): void {
    let [fixed, slope, roomPrice, bends] = [0, 0, 0, false];
    for (const { link, term, isRoom } of shares) {
      if (isRoom) {
        roomPrice -= prices[link];
        this.ceilings[period] = Math.max(this.ceilings[period], term.a);
      }
      if (!isLinear(term)) bends ||= prices[link] !== 0;
      else {
        fixed += prices[link] * term.a;
        slope += prices[link] * term.b;
      }
    }
    // Room under a lower ceiling than the highest loses less, so none of it is taken to be lost.
    for (const { link, term, isRoom } of shares)
      if (isRoom && term.a < this.ceilings[period]) roomPrice += prices[link];
    this.roomPrices[period] = Math.max(0, roomPrice);
    const curve = this.curves[period];
    curve.size = 0;
    for (const vertex of vertices) {
      let cost = vertex.cost + fixed + slope * vertex.output;
      if (bends)
        for (const { link, term } of shares)
          if (!isLinear(term)) cost += prices[link] * termAt(term, vertex, prices[link] > 0);
      curve.pushOnHull(vertex.output, cost);
    }
  }
}

/** What one member adds to each of its links under a schedule, which has one entry a period. */
export function valuesOf(
  day: Day,
  { group, links, shares }: Stake,
  running: Uint8Array,
  outputs: Float64Array,
): Float64Array {
  const { switching, unit } = group;
  const { p0, rampUp } = day.problem.fleet;
  const alone = { unitCount: 1 };
  const values = new Float64Array(links.length);
  for (let period = 0; period < running.length; period++) {
    if (!running[period]) continue;
    const isRamped = period === 0 ? switching.rampsFromP0 : !startsAt(alone, switching, running, period);
    const ramped = isRamped ? (period === 0 ? p0[unit] : outputs[period - 1]) + rampUp[unit] : Infinity;
    const limit = switchingLimit(alone, switching, running, period, roomBeforeStop(switching));
    const room = Math.min(ramped, limit) - outputs[period];
    for (const { slot, term, isRoom } of shares[period]) {
      const value = termValue(term, outputs[period]);
      values[slot] += isRoom ? Math.min(value, room) : value;
    }
  }
  return values;
}
