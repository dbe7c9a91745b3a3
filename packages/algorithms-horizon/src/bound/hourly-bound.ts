import type { Term } from '@valvepoint/core';
import { exponentialsOf } from '../day/fleets.js';
import { hourOf } from '../day/frame.js';
import { isCurved, quadraticBound, times } from '../day/terms.js';
import { hoursPerYield, searchHour, type Task, type Workshop } from '../workshop.js';
import { limitPriced, type Multipliers } from './multipliers.js';

export interface Effort {
  readonly gap: number;
  readonly mostWork: number;
}

// What setting up one hour's search costs for each unit, in the exact solver's measure.
const SETUP_WORK = 20;

/**
 * The Lagrangian bound with the ramps and links priced instead of enforced. Their prices only add terms to the units' costs,
 * so each hour is left to the exact solver, and any prices give a valid bound.
 */
export class HourlyBound {
  /** Each hour's best dispatch under the latest prices. They need not keep the ramps or the links. */
  readonly schedule: Float64Array;
  readonly surcharges: Float64Array;
  /** Each hour's balance multiplier under the latest prices; NaN where it has none. */
  readonly prices: Float64Array;
  /** Effort so far, in the exact solver's measure. */
  work = 0;
  private readonly workshop: Workshop;
  private readonly bounds: Float64Array;
  /** The gap to which each hour is solved under its present surcharges. */
  private readonly gaps: Float64Array;
  /** For each hour and unit, what is added to its cost besides the surcharge. */
  private terms: ((Term[] | undefined)[] | undefined)[] = [];

  constructor(workshop: Workshop, start: Float64Array) {
    const { dimension, periodCount } = workshop.day;
    this.workshop = workshop;
    this.schedule = start.slice();
    this.surcharges = new Float64Array(dimension);
    this.prices = new Float64Array(periodCount).fill(NaN);
    this.bounds = new Float64Array(periodCount);
    this.gaps = new Float64Array(periodCount).fill(Infinity);
  }

  /** Whether every hour was solved to the given gap. */
  solvedTo(gap: number): boolean {
    return this.gaps.every((reached) => reached <= gap);
  }

  /** Hours that the multipliers leave as they were are not solved again. Exponentials are bounded most closely at `near`. */
  *evaluate(multipliers: Multipliers, near: Float64Array, effort: Effort): Task<number> {
    const { day } = this.workshop;
    const interval = hoursPerYield(day);
    const [termsBefore, charges] = [this.terms, new Float64Array(day.links.size)];
    this.terms = [];
    let total = this.chargeRamps(multipliers, charges) + this.chargeLinks(multipliers, charges, near);
    for (let hour = 0, solved = 0; hour < day.periodCount; hour++) {
      const fleet = day.fleets[hour];
      for (let unit = 0, at = hour * day.unitCount; unit < day.unitCount; unit++, at++) {
        if (fleet.exponentials) for (const term of exponentialsOf(fleet, unit)) this.addTerm(at, term, near);
        if (charges[at] !== this.surcharges[at]) this.gaps[hour] = Infinity;
        this.surcharges[at] = charges[at];
      }
      if (this.gaps[hour] > effort.gap || this.terms[hour] || termsBefore[hour]) {
        yield* this.solveHour(hour, effort);
        if (++solved % interval === 0) yield;
      }
      total += this.bounds[hour];
    }
    return total;
  }

  /** Adds what the multipliers charge for each MW, and returns what they pay back for the limits. */
  private chargeRamps({ ramps }: Multipliers, charges: Float64Array): number {
    const { unitCount, dimension, fleets } = this.workshop.day;
    let total = 0;
    for (let at = unitCount; at < dimension; at++) {
      if (ramps[at] === 0) continue;
      const { rampUp, rampDown } = fleets[Math.floor(at / unitCount)];
      const limit = limitPriced({ min: -rampDown[at % unitCount], max: rampUp[at % unitCount] }, ramps[at]);
      if (limit === undefined) continue;
      total -= ramps[at] * limit;
      charges[at] += ramps[at];
      charges[at - unitCount] -= ramps[at];
    }
    return total;
  }

  /** Likewise. The links' own variables go to whichever of their limits is cheaper. */
  private chargeLinks({ links }: Multipliers, charges: Float64Array, near: Float64Array): number {
    const {
      dimension,
      links: { lower, upper },
    } = this.workshop.day;
    let total = 0;
    for (const [link, price] of links) {
      const limit = limitPriced(link, price);
      if (limit === undefined) continue;
      total += price * (link.constant - limit);
      for (const { at, weight } of link.others) charges[at] += price * weight;
      for (const { at, term } of link.outputs) {
        if (term.bend !== 0 || isCurved(term)) this.addTerm(at, times(term, price), near);
        else {
          total += price * term.a;
          charges[at] += price * term.b;
        }
      }
    }
    charges
      .subarray(dimension)
      .forEach((charge, other) => (total += charge * (charge > 0 ? lower : upper)[other]));
    return total;
  }

  private addTerm(at: number, term: Term, near: Float64Array): void {
    const { unitCount, lower, upper } = this.workshop.day;
    const byUnit = (this.terms[Math.floor(at / unitCount)] ??= new Array(unitCount));
    (byUnit[term.unit] ??= []).push(quadraticBound(term, near[at], [lower[at], upper[at]], -1));
  }

  private *solveHour(hour: number, effort: Effort): Task {
    const { day } = this.workshop;
    const [lower, upper, surcharge] = [day.lower, day.upper, this.surcharges].map((all) =>
      hourOf(day, all, hour),
    );
    const search = yield* searchHour(
      this.workshop,
      hour,
      { lower, upper, surcharge, terms: this.terms[hour] },
      effort,
    );
    this.work += search.work + SETUP_WORK * day.unitCount;
    this.prices[hour] = search.price ?? NaN;
    this.bounds[hour] = search.lowerBound;
    if (search.cost < Infinity) hourOf(day, this.schedule, hour).set(search.dispatch);
    this.gaps[hour] = search.work < effort.mostWork ? effort.gap : Infinity;
  }
}
