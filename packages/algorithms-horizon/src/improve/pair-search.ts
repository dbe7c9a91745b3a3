import { ROUNDING_MW, unitCostAt, type Random } from '@valvepoint/core';
import { cornerAtOrAbove, type Corners } from '../day/corners.js';
import type { Stretch } from '../day/frame.js';
import type { Workshop } from '../workshop.js';
import { PairLine } from './pair-line.js';

export const LONGEST_STRETCH = 24;
const MOST_CANDIDATES = 96;
const CORNERS_EACH_WAY = 6;
// Candidates a full ramp from a corner are followed for this many hours; those from the present outputs, for any number.
const CHAIN = 2;
const ENDLESS = 100;
// Shares of the typical output.
const WIDEST_PROBE = 0.15;
const NARROWEST_PROBE = 5e-6;
const RAMP_SLACK = ROUNDING_MW / 2;

/**
 * The best joint trajectory of two units whose joint delivery is held in each hour, by dynamic programming over
 * candidate outputs: either unit's corners, and whatever lies a full ramp from a neighbouring hour's candidates.
 */
export class PairSearch {
  readonly line: PairLine;
  /** Each candidate's cost is raised by a random amount up to this, $/h. */
  noise = 0.5;
  /** Unit costs worked out so far. */
  work = 0;
  private readonly workshop: Workshop;
  private readonly corners: Corners;
  private readonly random: Random;
  private readonly linked: boolean;
  private readonly sharesRamps: boolean;
  // One row of candidates for each hour of the stretch, between rows for the fixed hours either side.
  private readonly counts = new Int32Array(LONGEST_STRETCH + 2);
  private readonly ones = new Float64Array((LONGEST_STRETCH + 2) * MOST_CANDIDATES);
  private readonly others = new Float64Array(this.ones.length);
  private readonly totals = new Float64Array(this.ones.length);
  private readonly cameFrom = new Int32Array(this.ones.length);
  /** How many more hours a candidate's ramp is followed, and which way the first unit moves along it; 0 for both. */
  private readonly lives = new Int8Array(this.ones.length);
  private readonly ways = new Int8Array(this.ones.length);
  private one = 0;
  private other = 0;
  /** The hour of row 0. */
  private base = 0;

  constructor(workshop: Workshop, random: Random) {
    this.workshop = workshop;
    this.corners = workshop.corners;
    this.random = random;
    this.linked = !workshop.day.links.none;
    this.sharesRamps = workshop.day.links.byHour.some((links) =>
      links.some(({ supports }) => supports.length > 0),
    );
    this.line = new PairLine(workshop.day);
  }

  improve(one: number, other: number, { first, end }: Stretch): void {
    const { periodCount } = this.workshop.day;
    const last = end - first;
    this.one = one;
    this.other = other;
    this.base = first - 1;
    this.counts.fill(0);
    if (first > 0) this.addPresent(0);
    if (end < periodCount) this.addPresent(last + 1);
    for (let row = last; row > 0; row--) {
      this.addPresent(row);
      this.addCorners(row, one, other);
      this.addCorners(row, other, one);
      this.addLevelPoint(row);
      this.addRamped(row, row + 1, -1);
    }
    this.totals[0] = 0;
    for (let row = 1; row <= last; row++) {
      this.addRamped(row, row - 1, 1);
      this.connect(row);
      if (this.counts[row] === 0) return;
    }
    const exit =
      end < periodCount ? this.cheapestInto((last + 1) * MOST_CANDIDATES, last) : this.cheapestOf(last);
    if (exit < 0) return;
    const undoIfBroken = this.sharesRamps ? this.line.checkpoint(one, other, { first, end }) : undefined;
    for (let row = last, at = exit; row > 0; row--, at = this.cameFrom[at]) {
      this.line.move(this.base + row, one, this.ones[at]);
      this.line.move(this.base + row, other, this.others[at]);
    }
    undoIfBroken?.();
  }

  private addPresent(row: number): void {
    const start = (this.base + row) * this.workshop.day.unitCount;
    this.add(row, this.line.outputs[start + this.one], this.line.outputs[start + this.other], ENDLESS, 0);
  }

  private addCorners(row: number, unit: number, partner: number): void {
    const corners = this.corners.of(unit);
    const hour = this.base + row;
    const present = this.line.outputs[hour * this.workshop.day.unitCount + unit];
    const next = corners.length > CORNERS_EACH_WAY ? cornerAtOrAbove(corners, present) : 0;
    const end = Math.min(corners.length, next + CORNERS_EACH_WAY);
    for (let corner = Math.max(0, next - CORNERS_EACH_WAY); corner < end; corner++) {
      if (corners[corner] === present) continue;
      const rest = this.line.partnerOutput(hour, unit, corners[corner], partner);
      if (unit === this.one) this.add(row, corners[corner], rest, CHAIN, 0);
      else this.add(row, rest, corners[corner], CHAIN, 0);
    }
  }

  /** Where a parabola through three points of the pair's cost is lowest, for curves whose optimum is not at a corner. */
  private addLevelPoint(row: number): void {
    const { fleets, unitCount, power } = this.workshop.day;
    const { one, other, line } = this;
    if (!this.workshop.corners.smooth[one] && !this.workshop.corners.smooth[other]) return;
    const hour = this.base + row;
    const fleet = fleets[hour];
    const present = line.outputs[hour * unitCount + one];
    const reach = power * (WIDEST_PROBE * this.random() ** 3 + NARROWEST_PROBE);
    let slope = 0;
    let bend = 0;
    for (let side = -1; side <= 1; side++) {
      const output = present + side * reach;
      const cost =
        unitCostAt(fleet, one, output) +
        unitCostAt(fleet, other, line.partnerOutput(hour, one, output, other));
      slope += side * cost;
      bend += (side === 0 ? -2 : 1) * cost;
    }
    this.work += 6;
    const level =
      bend > 0 && bend < Infinity
        ? present - (reach * slope) / (2 * bend)
        : present + (this.random() < 0.5 ? reach : -reach);
    this.add(row, level, line.partnerOutput(hour, one, level, other), CHAIN, 0);
  }

  /** Adds the furthest that the pair can get from each candidate of a neighbouring row; `time` is 1 if that row is earlier. */
  private addRamped(row: number, source: number, time: number): void {
    if (this.counts[source] === 0) return;
    const { rampUp, rampDown } = this.workshop.day.fleets[this.base + Math.max(row, source)];
    const { one, other, line, lives, ways } = this;
    const hour = this.base + row;
    const start = source * MOST_CANDIDATES;
    for (let at = start; at < start + this.counts[source]; at++) {
      if (lives[at] === 0) continue;
      for (let way = -1; way <= 1; way += 2) {
        // A chain keeps its way and its direction in time.
        if (ways[at] !== 0 && ways[at] !== way * (time > 0 ? 1 : 2)) continue;
        const rising = way * time > 0;
        const furthest = this.others[at] - way * (rising ? rampDown[other] : rampUp[other]);
        let output = this.ones[at] + way * (rising ? rampUp[one] : rampDown[one]);
        let rest = line.partnerOutput(hour, one, output, other);
        if (!(way * (rest - furthest) >= 0)) {
          rest = furthest;
          output = line.partnerOutput(hour, other, rest, one);
        }
        this.add(row, output, rest, lives[at] - 1, way * (time > 0 ? 1 : 2));
      }
    }
  }

  private add(row: number, output: number, rest: number, life: number, way: number): void {
    const at = row * MOST_CANDIDATES + this.counts[row];
    if (this.counts[row] === MOST_CANDIDATES) return;
    const own = this.line.admit(this.base + row, this.one, output);
    if (Number.isNaN(own)) return;
    const partner = this.line.admit(this.base + row, this.other, rest);
    if (Number.isNaN(partner)) return;
    if (this.linked && !this.line.keepsLinks(this.base + row, this.one, own, this.other, partner)) return;
    this.ones[at] = own;
    this.others[at] = partner;
    this.lives[at] = life;
    this.ways[at] = way;
    this.counts[row]++;
  }

  /** Costs each candidate of a row by its cheapest way in, and drops those that have none. */
  private connect(row: number): void {
    const fleet = this.workshop.day.fleets[this.base + row];
    const { ones, others, totals } = this;
    const start = row * MOST_CANDIDATES;
    const opening = this.base + row === 0;
    let kept = start;
    for (let at = start; at < start + this.counts[row]; at++) {
      const from = opening ? 0 : this.cheapestInto(at, row - 1);
      if (from < 0) continue;
      const cost = unitCostAt(fleet, this.one, ones[at]) + unitCostAt(fleet, this.other, others[at]);
      totals[kept] = totals[from] + cost + this.noise * this.random();
      ones[kept] = ones[at];
      others[kept] = others[at];
      this.lives[kept] = this.lives[at];
      this.ways[kept] = this.ways[at];
      this.cameFrom[kept++] = from;
    }
    this.counts[row] = kept - start;
    this.work += 2 * (kept - start);
  }

  private cheapestInto(target: number, row: number): number {
    const { rampUp, rampDown } = this.workshop.day.fleets[this.base + row + 1];
    const { ones, others, totals } = this;
    const lowest = ones[target] - rampUp[this.one] - RAMP_SLACK;
    const highest = ones[target] + rampDown[this.one] + RAMP_SLACK;
    const otherLowest = others[target] - rampUp[this.other] - RAMP_SLACK;
    const otherHighest = others[target] + rampDown[this.other] + RAMP_SLACK;
    const start = row * MOST_CANDIDATES;
    const end = start + this.counts[row];
    let cheapest = -1;
    let least = Infinity;
    for (let at = start; at < end; at++) {
      if (totals[at] >= least || ones[at] < lowest || ones[at] > highest) continue;
      if (others[at] < otherLowest || others[at] > otherHighest) continue;
      cheapest = at;
      least = totals[at];
    }
    return cheapest;
  }

  private cheapestOf(row: number): number {
    const start = row * MOST_CANDIDATES;
    let cheapest = start;
    for (let at = start; at < start + this.counts[row]; at++)
      if (this.totals[at] < this.totals[cheapest]) cheapest = at;
    return cheapest;
  }
}
