// A group's output in one period, as a mix of its outline's vertices whose weights add up to the number running.
import { SNAP_MW, termValue, type Switching, type Term } from '@valvepoint/core';
import type { Group } from '../model/groups.js';
import { termAt, type Outline, type Vertex } from '../model/outline.js';
import type { States } from './states.js';
import { sum, valueOf, type Amount, type Draft, type Sum } from './sum.js';

export interface Output {
  readonly total: Amount;
  /** A term added up over the members that run; `low` says which way it may err. */
  term(term: Term, low: boolean): Amount;
}

export const OFF: Output = { total: 0, term: () => 0 };

/** Outputs that the scope settles. */
export class Settled implements Output {
  readonly total: number;
  private readonly outputs: readonly number[];

  constructor(outputs: readonly number[]) {
    this.outputs = outputs;
    this.total = outputs.reduce((total, output) => total + output, 0);
  }

  term(term: Term): number {
    let total = 0;
    for (const output of this.outputs) total += termValue(term, output);
    return total;
  }
}

export class Mix implements Output {
  readonly outline: Outline;
  readonly total: Amount;
  /** Whether its own rows keep the start and stop limits. */
  readonly isCapped: boolean;
  private readonly count: Amount;
  /** The vertex that takes whatever weight the columns leave. */
  private readonly origin: number;
  /** One for each other vertex: the move to it `from` another, as a weight times its `width`, so as to be in MW. */
  private readonly columns: {
    readonly from: number;
    readonly to: number;
    readonly amount: Sum;
    readonly width: number;
  }[] = [];

  constructor(
    draft: Draft,
    outline: Outline,
    { members, switching }: Group,
    states: States,
    period: number,
    originOutput: number,
  ) {
    const { vertices } = outline;
    const count = states.running[period];
    const [starts, stops] = [states.starts[period], states.stops[period + 1] ?? 0];
    // A settled count climbs a convex outline step by step, which takes bounds and no rows.
    this.isCapped = !(typeof count === 'number' && starts === 0 && stops === 0 && outline.isConvex);
    this.outline = outline;
    this.count = count;
    const origin = (this.origin = Math.max(
      0,
      vertices.findIndex(({ output }) => output >= originOutput),
    ));
    const distance = (from: number, to: number): number =>
      Math.abs(vertices[to].output - vertices[from].output);
    const whole = vertices.reduce((most, _, to) => Math.max(most, distance(origin, to)), 0);
    vertices.forEach(({ output }, to) => {
      if (to === origin) return;
      const from = this.isCapped ? origin : to - Math.sign(to - origin);
      const width = (this.isCapped ? whole : distance(from, to)) || Math.abs(output) || 1;
      const most = width * (typeof count === 'number' ? count : members.length);
      this.columns.push({ from, to, amount: draft.variable('power', 0, most), width });
    });
    this.total = this.of(({ output }) => output);
    if (this.isCapped) this.addRows(draft, switching, starts, stops);
  }

  term(term: Term, low: boolean): Amount {
    return this.of((vertex) => termAt(term, vertex, low));
  }

  of(figure: (vertex: Vertex) => number): Amount {
    const figures = this.outline.vertices.map(figure);
    const total = sum(this.count, figures[this.origin]);
    for (const { from, to, amount, width } of this.columns)
      total.add(amount, (figures[to] - figures[from]) / width);
    return total.folded();
  }

  /** Each vertex's weight in a solution, for one member; none if no member runs. */
  weights(values: Float64Array): number[] {
    const count = Math.round(valueOf(this.count, values));
    if (count === 0) return [];
    const weights = this.outline.vertices.map((_, at) => Number(at === this.origin));
    for (const { from, to, amount, width } of this.columns) {
      const share = valueOf(amount, values) / width / count;
      weights[from] -= share;
      weights[to] += share;
    }
    return weights;
  }

  private addRows(
    draft: Draft,
    { startLimit, stopLimit, minUp }: Switching,
    starts: Amount,
    stops: Amount,
  ): void {
    const { vertices, spans, apart } = this.outline;
    const lowest = vertices.reduce((least, { output }) => Math.min(least, output), Infinity);
    const caps = [
      { limit: startLimit + SNAP_MW, count: starts },
      { limit: stopLimit + SNAP_MW, count: stops },
    ].filter(({ limit, count }) => count !== 0 && vertices.some(({ output }) => output > limit));
    let isBounded = false;
    for (const cap of caps) {
      // No member both starts and stops in a period, unless a run may be one period long.
      const held = minUp > 1 ? caps.filter(({ limit }) => limit <= cap.limit) : [cap];
      if (held.length > 1 && cap === caps[1] && caps[0].limit === cap.limit) continue;
      if (lowest > cap.limit) {
        draft.between(cap.count, -Infinity, 0);
        continue;
      }
      const room = sum(this.count).add(
        this.weightOf(({ output }) => output > cap.limit),
        -1,
      );
      for (const { count } of held) room.add(count, -1);
      draft.notNegative(room);
      isBounded ||= vertices.every(({ output }, at) => output > cap.limit === (at !== this.origin));
    }
    if (!isBounded) draft.notNegative(this.weightOf((vertex) => vertex === vertices[this.origin]));
    for (let place = 1; apart && place < spans.length; place++)
      draft.between(
        sum(this.weightOf(({ span }) => span === place)).add(draft.variable('integer', 0, 1), -1),
        0,
        0,
      );
  }

  private weightOf(isCounted: (vertex: Vertex) => boolean): Amount {
    return this.of((vertex) => Number(isCounted(vertex)));
  }
}
