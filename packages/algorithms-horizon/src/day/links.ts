import { grossPeak, rowKey, type DispatchProblem, type Row } from '@valvepoint/core';
import { hourOf, type Frame, type Stretch } from './frame.js';
import { isSpanning, linkValue, rowLink, storeLinks, type Link } from './link.js';
import { isCurved } from './terms.js';

/** A link is kept if it is missed by no more than this share of the verifier's tolerance. A store adds up the rounding of every hour. */
const KEPT_SHARE = { row: 0.1, store: 0.5 };
const ROWS_LEARNT_AT_ONCE = 20;
// A bound needs a limit on every variable. A flow is kept within this multiple of all the power in the case.
const UNLIMITED_FLOW = 1000;

/** A day's links, and the variables that they add to a schedule. Rows too many to list join as they are found broken. */
export class Links {
  /** The limits of the variables after the outputs: each hour's free flows, and then those that links set. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  /** By the hour that they belong to. Supports are found through their links. */
  readonly byHour: Link[][];
  readonly totals: readonly Link[];
  /** Whether there are none, and none will be found. */
  readonly none: boolean;
  /** Whether any reaches beyond one hour. */
  readonly spanning: boolean;
  /** For each unit, whether any link curves in its output. */
  readonly curved: boolean[];
  /** For each output, where its terms bend. At a fork, a linear program would gain by using both sides at once. */
  readonly kinks = new Map<number, { output: number; isFork: boolean }[]>();
  private readonly frame: Frame;
  private readonly learnt = new Set<string>();
  private readonly hasUnlisted: boolean;

  constructor(frame: Frame, totals = frame.problem.totals) {
    const { problem, periodCount, unitCount } = frame;
    this.frame = frame;
    this.curved = new Array<boolean>(unitCount).fill(false);
    const reach = problem.freeFlows.length > 0 ? UNLIMITED_FLOW * powerIn(problem) : 0;
    for (let hour = 0; hour < periodCount; hour++)
      for (const { min, max } of problem.freeFlows)
        this.addVariable(Math.max(min, -reach), Math.min(max, reach));
    this.byHour = frame.fleets.map((_, hour) =>
      problem.rows(hour).map((row) => rowLink(frame, row, this.flowsAt(hour), this.addVariable)),
    );
    this.totals = totals.map((row) => rowLink(frame, row, this.flowsAt(0), this.addVariable));
    const stores = problem.stores.flatMap((store) => storeLinks(frame, store, this.addVariable));
    for (const link of [...stores, ...this.totals]) this.byHour[link.last].push(link);
    const all = this.byHour.flat();
    all.forEach((link) => this.noteShapes(link));
    this.hasUnlisted = problem.rules.some((rule) => rule.brokenRows);
    this.none = all.length === 0 && !this.hasUnlisted;
    this.spanning = all.some(isSpanning);
  }

  /** The length of a schedule. */
  get size(): number {
    return this.frame.dimension + this.lower.length;
  }

  /** A schedule with these outputs, and every other variable as near to 0 as it may be. */
  scheduleWith(outputs: ArrayLike<number>): Float64Array {
    const schedule = new Float64Array(this.size);
    schedule.set(outputs);
    this.lower.forEach(
      (least, at) => (schedule[this.frame.dimension + at] = Math.min(Math.max(0, least), this.upper[at])),
    );
    return schedule;
  }

  flowsAt(hour: number): number {
    return this.frame.dimension + hour * this.frame.problem.freeFlows.length;
  }

  flowsOf(schedule: Float64Array, { first, end }: Stretch): Float64Array {
    return schedule.subarray(this.flowsAt(first), this.flowsAt(end));
  }

  /** Works out the variables that follow from the outputs. */
  derive(schedule: Float64Array, { first, end }: Stretch): void {
    for (let hour = first; hour < end; hour++) {
      for (const link of this.byHour[hour]) {
        if (link.sets !== undefined) schedule[link.sets] -= linkValue(link, schedule);
        for (const support of link.supports) schedule[support.sets!] = 0;
        for (const support of link.supports)
          schedule[support.sets!] += Math.max(0, linkValue(support, schedule) - support.max);
      }
    }
  }

  /** How far over its upper limit, or if negative under its lower, a link is in a schedule that has been derived. */
  excess(link: Link, schedule: Float64Array): number {
    const value = link.sets === undefined ? linkValue(link, schedule) : schedule[link.sets];
    const [min, max] = this.limitsOf(link);
    return Math.max(0, value - max) + Math.min(0, value - min);
  }

  /** For a store, those of its energy. */
  limitsOf({ sets, min, max }: Link): [min: number, max: number] {
    const { dimension } = this.frame;
    return sets === undefined ? [min, max] : [this.lower[sets - dimension], this.upper[sets - dimension]];
  }

  isKept(link: Link, schedule: Float64Array): boolean {
    return Math.abs(this.excess(link, schedule)) <= KEPT_SHARE[link.row ? 'row' : 'store'] * link.tolerance;
  }

  /** Whether an hour keeps its free flows' limits, and the links that depend on it alone. */
  keptWithin(schedule: Float64Array, hour: number): boolean {
    const flows = this.flowsOf(schedule, { first: hour, end: hour + 1 });
    if (this.frame.problem.freeFlows.some(({ min, max }, at) => flows[at] < min || flows[at] > max))
      return false;
    const isKept = (link: Link): boolean => isSpanning(link) || this.isKept(link, schedule);
    if (!this.byHour[hour].every(isKept)) return false;
    // Judged on the true flows, since a row that was learnt far from here has lost digits.
    const broken = this.brokenRows(schedule, hour);
    this.learn(schedule, hour, broken);
    return broken.length === 0;
  }

  /** Whether a stretch keeps the others, following on from the hours before it. */
  keptAcross(schedule: Float64Array, stretch: Stretch): boolean {
    if (!this.spanning) return true;
    this.derive(schedule, stretch);
    const isKept = (link: Link): boolean => !isSpanning(link) || this.isKept(link, schedule);
    return this.byHour.slice(stretch.first, stretch.end).every((links) => links.every(isKept));
  }

  /** Adds the worst of the unlisted rows that an hour breaks. */
  learn(schedule: Float64Array, hour: number, broken = this.brokenRows(schedule, hour)): void {
    const { frame, learnt } = this;
    for (const row of broken.filter((own) => learnt.size < learnt.add(hour + rowKey(own)).size))
      this.byHour[hour].push(rowLink(frame, row, this.flowsAt(hour), this.addVariable));
  }

  private brokenRows(schedule: Float64Array, hour: number): Row[] {
    if (!this.hasUnlisted) return [];
    const flows = this.flowsOf(schedule, { first: hour, end: hour + 1 });
    return this.frame.problem.brokenRows(
      hour,
      hourOf(this.frame, schedule, hour),
      flows,
      ROWS_LEARNT_AT_ONCE,
    );
  }

  private readonly addVariable = (lower: number, upper: number): number => {
    this.lower.push(lower);
    return this.frame.dimension + this.upper.push(upper) - 1;
  };

  private noteShapes({ outputs, min, max }: Link): void {
    for (const { at, term } of outputs) {
      this.curved[term.unit] ||= isCurved(term);
      if (term.bend === 0 || term.kink <= this.frame.lower[at] || term.kink >= this.frame.upper[at]) continue;
      const isFork = term.bend > 0 ? min > -Infinity : max < Infinity;
      this.kinks.set(at, [...(this.kinks.get(at) ?? []), { output: term.kink, isFork }]);
    }
  }
}

/** The loads, the flows that are forced, and the most that each unit gives or takes; at least 1 MW. */
function powerIn(problem: DispatchProblem): number {
  const { lower, upper, unitCount, freeFlows } = problem;
  const sizes = new Float64Array(unitCount);
  lower.forEach((least, at) => (sizes[at % unitCount] = Math.max(sizes[at % unitCount], upper[at], -least)));
  const forced = freeFlows.reduce((sum, { min, max }) => sum + Math.max(0, min, -max), 0);
  return Math.max(
    1,
    sizes.reduce((sum, size) => sum + size, forced + grossPeak(problem)),
  );
}
