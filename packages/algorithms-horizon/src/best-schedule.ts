import { fleetCostAt } from '@valvepoint/core';
import type { Day } from './day/day.js';
import { hourOf, type Stretch } from './day/frame.js';
import { copyHours, isFeasible, isValidHour, keepsRamps } from './day/schedule.js';

/** The cheapest feasible schedule so far. */
export class BestSchedule {
  readonly schedule: Float64Array;
  /** Infinity until there is one. */
  cost = Infinity;
  private readonly day: Day;
  private readonly hourCosts: Float64Array;

  constructor(day: Day) {
    this.day = day;
    this.schedule = new Float64Array(day.links.size);
    this.hourCosts = new Float64Array(day.periodCount);
  }

  /**
   * Takes whichever hours of another schedule make this one cheaper, as far as the rules let the two be spliced.
   * Hours of it that are not feasible are passed over, so anything may be offered.
   */
  offer(other: Float64Array, stretch: Stretch): void {
    const { day, hourCosts } = this;
    const { first, end } = this.cost < Infinity ? stretch : day.whole;
    const hours = Array.from({ length: end - first }, (_, index) => first + index);
    const costOf = (hour: number): number => fleetCostAt(day.fleets[hour], hourOf(day, other, hour));
    if (this.cost === Infinity) {
      if (isFeasible(day, other, day.whole)) this.take(other, hours, costOf);
      return;
    }
    const costs = hours.map((hour) => (isValidHour(day, other, hour) ? costOf(hour) : Infinity));
    day.problem.countEvaluations(hours.length / day.periodCount);
    const known = (hour: number): number => costs[hour - first];
    const extraOf = (hour: number): number => known(hour) - hourCosts[hour];
    const spliced = this.cheapestSplice(other, stretch, extraOf);
    if (spliced.length === 0 || this.take(other, spliced, known)) return;
    // A splice can break a store or a total that the other schedule keeps as a whole.
    const joins = [...hours, end].every((hour) =>
      keepsRamps(day, hour > first ? other : this.schedule, hour < end ? other : this.schedule, hour),
    );
    if (joins && hours.reduce((sum, hour) => sum + extraOf(hour), 0) < 0) this.take(other, hours, known);
  }

  /** The hours to take, by dynamic programming over which of the two schedules each hour comes from. */
  private cheapestSplice(
    other: Float64Array,
    { first, end }: Stretch,
    extraOf: (hour: number) => number,
  ): number[] {
    const sources = [this.schedule, other];
    const cameFrom: number[][] = [];
    let extra = [0, Infinity];
    for (let hour = first; hour <= end; hour++) {
      const own = hour < end ? extraOf(hour) : Infinity;
      const follows = (from: number, to: number): boolean =>
        keepsRamps(this.day, sources[from], sources[to], hour);
      const stay = extra[1] < extra[0] && follows(1, 0) ? 1 : 0;
      const ways = [0, 1].map((from) =>
        own < Infinity && extra[from] < Infinity && follows(from, 1) ? extra[from] : Infinity,
      );
      const swap = ways[1] < ways[0] ? 1 : 0;
      extra = [extra[stay], ways[swap] + own];
      cameFrom.push([stay, swap]);
    }
    const taken: number[] = [];
    if (!(extra[0] < 0)) return taken;
    for (
      let hour = end - 1, source = cameFrom[end - first][0];
      hour >= first;
      source = cameFrom[hour-- - first][source]
    ) {
      if (source === 1) taken.push(hour);
    }
    return taken;
  }

  private take(other: Float64Array, hours: readonly number[], costOf: (hour: number) => number): boolean {
    const { day, schedule, hourCosts } = this;
    const trial = day.links.spanning ? schedule.slice() : schedule;
    for (const hour of hours) copyHours(day, other, trial, { first: hour, end: hour + 1 });
    if (!day.links.keptAcross(trial, day.whole)) return false;
    if (trial !== schedule) schedule.set(trial);
    for (const hour of hours) hourCosts[hour] = costOf(hour);
    this.cost = hourCosts.reduce((sum, cost) => sum + cost, 0);
    return true;
  }
}
