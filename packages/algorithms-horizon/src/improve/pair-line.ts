import { balancingMove, SNAP_MW, termValue, type Term } from '@valvepoint/core';
import type { Day } from '../day/day.js';
import { hourOf, type Stretch } from '../day/frame.js';
import { isSpanning, linkValue, type Link } from '../day/link.js';
import { copyHours, hourSurplus, isAllowed } from '../day/schedule.js';

/** A link of one hour, with its terms by unit and its present value. */
interface Watched {
  readonly link: Link;
  readonly terms: readonly (Term | undefined)[];
  value: number;
}

// A move may miss a link by this share of the verifier's tolerance.
const LINK_SLACK = 0.01;

/** A schedule being worked on, and for any two units the line of outputs along which an hour stays balanced. */
export class PairLine {
  readonly outputs: Float64Array;
  private readonly day: Day;
  private readonly surpluses: Float64Array;
  private readonly slopes: Float64Array;
  private readonly watched: Watched[][];

  constructor(day: Day) {
    this.day = day;
    this.outputs = new Float64Array(day.links.size);
    this.watched = day.fleets.map(() => []);
    this.surpluses = new Float64Array(day.periodCount);
    this.slopes = new Float64Array(day.problem.fleet.loss ? day.dimension : 0);
  }

  /** Copies a stretch of a feasible schedule, with the hour either side of it. */
  load(schedule: Float64Array, { first, end }: Stretch): void {
    const { day, outputs } = this;
    for (let hour = Math.max(0, first - 1); hour <= Math.min(end, day.periodCount - 1); hour++) {
      copyHours(day, schedule, outputs, { first: hour, end: hour + 1 });
      if (!day.links.none) this.watch(hour);
      this.surpluses[hour] = hourSurplus(
        day,
        hourOf(day, outputs, hour),
        hour,
        hourOf(day, this.slopes, hour),
      );
    }
  }

  /** The output of `partner` that balances the hour when `unit` moves to `output`; NaN if there is none. */
  partnerOutput(hour: number, unit: number, output: number, partner: number): number {
    const { unitCount } = this.day;
    const fleet = this.day.fleets[hour];
    const start = hour * unitCount;
    const move = output - this.outputs[start + unit];
    if (!fleet.loss) return this.outputs[start + partner] - move - this.surpluses[hour];
    const { quadratic } = fleet.loss;
    const surplus =
      this.surpluses[hour] +
      (1 - this.slopes[start + unit] - quadratic[unit * (unitCount + 1)] * move) * move;
    const slope = this.slopes[start + partner] + 2 * quadratic[unit * unitCount + partner] * move;
    return (
      this.outputs[start + partner] + balancingMove(surplus, slope, quadratic[partner * (unitCount + 1)])
    );
  }

  /** The output if the unit may have it in that hour, or the limit that only rounding put it beyond; else NaN. */
  admit(hour: number, unit: number, output: number): number {
    const { day } = this;
    const lower = day.lower[hour * day.unitCount + unit];
    const upper = day.upper[hour * day.unitCount + unit];
    if (output <= lower) return output >= lower - SNAP_MW ? lower : NaN;
    if (output >= upper) return output <= upper + SNAP_MW ? upper : NaN;
    return isAllowed(day.fleets[hour], unit, output) ? output : NaN;
  }

  /** Whether two units can move together without taking one of the hour's own links further past a limit. */
  keepsLinks(hour: number, one: number, output: number, other: number, rest: number): boolean {
    const start = hour * this.day.unitCount;
    for (const { link, terms, value } of this.watched[hour]) {
      const moved =
        value +
        change(terms[one], this.outputs[start + one], output) +
        change(terms[other], this.outputs[start + other], rest);
      const slack = LINK_SLACK * link.tolerance;
      if (moved > Math.max(value, link.max + slack) || moved < Math.min(value, link.min - slack))
        return false;
    }
    return true;
  }

  /** Returns a function that takes two units back to where they are now, if they have by then broken a link through its supports. */
  checkpoint(one: number, other: number, { first, end }: Stretch): () => void {
    const { links, unitCount, periodCount } = this.day;
    const before = this.outputs.slice(first * unitCount, end * unitCount);
    return () => {
      const reached = { first, end: Math.min(periodCount, end + 1) };
      links.derive(this.outputs, reached);
      const isKept = (link: Link): boolean => link.supports.length === 0 || links.isKept(link, this.outputs);
      if (links.byHour.slice(first, reached.end).every((own) => own.every(isKept))) return;
      for (let hour = first; hour < end; hour++)
        for (const unit of [one, other]) this.move(hour, unit, before[(hour - first) * unitCount + unit]);
    };
  }

  /** A link with supports is watched as if they asked nothing, which rules out only moves that would break it anyway. */
  private watch(hour: number): void {
    const own = this.day.links.byHour[hour].filter((link) => !isSpanning(link) || link.supports.length > 0);
    this.watched[hour] = own.map((link) => {
      const terms = new Array<Term | undefined>(this.day.unitCount);
      for (const { term } of link.outputs) terms[term.unit] = term;
      for (const { sets } of link.supports) this.outputs[sets!] = 0;
      return { link, terms, value: linkValue(link, this.outputs) };
    });
  }

  move(hour: number, unit: number, output: number): void {
    const { unitCount } = this.day;
    const fleet = this.day.fleets[hour];
    const start = hour * unitCount;
    const move = output - this.outputs[start + unit];
    if (move === 0) return;
    for (const watched of this.watched[hour])
      watched.value += change(watched.terms[unit], this.outputs[start + unit], output);
    this.outputs[start + unit] = output;
    this.surpluses[hour] += move;
    if (!fleet.loss) return;
    const { quadratic } = fleet.loss;
    this.surpluses[hour] -= (this.slopes[start + unit] + quadratic[unit * (unitCount + 1)] * move) * move;
    for (let other = 0; other < unitCount; other++)
      this.slopes[start + other] += 2 * quadratic[unit * unitCount + other] * move;
  }
}

function change(term: Term | undefined, from: number, to: number): number {
  return term ? termValue(term, to) - termValue(term, from) : 0;
}
