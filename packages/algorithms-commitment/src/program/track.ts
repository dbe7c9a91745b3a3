// One group through the day: its states, its outputs, and the ramps between them.
import { originIn, roomBeforeStop, ROUNDING_MW, termValue, type Term } from '@valvepoint/core';
import type { Day } from '../model/day.js';
import type { Group, Tally } from '../model/groups.js';
import { isLinear } from '../model/links.js';
import type { Outline } from '../model/outline.js';
import { Mix, OFF, Settled, type Output } from './mix.js';
import type { Scope } from './scope.js';
import { addStates, type States } from './states.js';
import { sum, valueOf, type Amount, type Draft, type Sum } from './sum.js';

export class Track {
  readonly group: Group;
  readonly states: States;
  readonly outputs: Output[];
  private readonly draft: Draft;
  private readonly day: Day;
  /** The periods in which room was taken either way, whose rows keep the ramp as well. */
  private readonly roomTaken = { up: new Set<number>(), down: new Set<number>() };

  constructor(draft: Draft, day: Day, scope: Scope, group: Group) {
    const { around } = scope;
    this.group = group;
    this.draft = draft;
    this.day = day;
    this.states = addStates(draft, day.problem, scope, group);
    this.outputs = this.states.running.map((count, period) => {
      if (count === 0) return OFF;
      const cell = this.cellIn(period);
      if (around && !around.open[cell] && typeof count === 'number') {
        const cells = group.members
          .map((unit) => cell - group.unit + unit)
          .filter((at) => around.plan.running[at]);
        for (const at of cells) draft.charge(costOnOutline(day.outlines[cell], around.plan.outputs[at]));
        return new Settled(cells.map((at) => around.plan.outputs[at]));
      }
      const outline = (scope.refined && day.refined.get(cell)) || day.outlines[cell];
      const mix = new Mix(
        draft,
        outline,
        group,
        this.states,
        period,
        originIn(day.lower[cell], day.upper[cell], day.typical.power),
      );
      if (!scope.costless) draft.charge(mix.of(({ cost }) => cost));
      return mix;
    });
  }

  /** A term that is room to move one way, cut to what the ramp and the start and stop limits leave. */
  room(period: number, term: Term, way: 'up' | 'down'): Amount {
    const output = this.outputs[period];
    if (output === OFF) return 0;
    const { lower, upper } = this.day;
    const cell = this.cellIn(period);
    const { switching } = this.group;
    const limits =
      way === 'up'
        ? this.roomAbove(period, upper[cell] + termValue(term, upper[cell]), true, roomBeforeStop(switching))
        : this.roomBelow(period, lower[cell] - termValue(term, lower[cell]));
    if (way === 'down' || !isLinear(term) || term.b !== -1) limits.push(sum(output.term(term, false)));
    // A mix keeps the stop limit by rows of its own.
    if (way === 'down' || output instanceof Mix || roomBeforeStop(switching) === switching.stopLimit)
      this.roomTaken[way].add(period);
    const settled = limits.filter(({ variables }) => variables.length === 0).map(({ constant }) => constant);
    for (const limit of settled) this.draft.notNegative(limit, ROUNDING_MW);
    const most = Math.max(0, Math.min(...settled));
    if (settled.length === limits.length) return most;
    if (limits.length === 1) {
      if (!(output instanceof Mix) || this.followsRamp(period)) this.draft.notNegative(limits[0]);
      return limits[0];
    }
    const room = this.draft.variable('power', 0, most);
    for (const limit of limits) if (limit.variables.length > 0) this.draft.notNegative(limit.add(room, -1));
    return room;
  }

  /** Call it last, when all room has been taken. */
  addRamps(): void {
    const { lower, upper } = this.day;
    this.outputs.forEach((output, period) => {
      if (output === OFF) return;
      const cell = this.cellIn(period);
      const needsCaps = !(output instanceof Mix) || this.followsRamp(period);
      const limits = [
        ...(this.roomTaken.up.has(period) ? [] : this.roomAbove(period, upper[cell], needsCaps)),
        ...(this.roomTaken.down.has(period) ? [] : this.roomBelow(period, lower[cell])),
        ...this.roomToStop(period),
      ];
      for (const limit of limits) this.draft.notNegative(limit, ROUNDING_MW);
    });
  }

  tally(values: Float64Array): Tally {
    const whole = (amount: Amount): number => Math.round(valueOf(amount, values));
    return {
      counts: this.states.running.map(whole),
      starts: this.states.starts.map(whole),
      totals: this.outputs.map(({ total }) => valueOf(total, values)),
    };
  }

  private cellIn(period: number): number {
    return period * this.day.problem.unitCount + this.group.unit;
  }

  /** Whether a start in the period before can still hold the output down. */
  private followsRamp(period: number): boolean {
    const { switching, unit } = this.group;
    const reached = switching.startLimit + this.day.problem.fleet.rampUp[unit];
    return period > 0 && switching.minUp > 2 && reached < this.day.upper[this.cellIn(period)];
  }

  /** Limits on how far the output could rise, at most to `highest`. */
  private roomAbove(
    period: number,
    highest: number,
    withCaps: boolean,
    stopLimit = this.group.switching.stopLimit,
  ): Sum[] {
    const { running, starts, stops } = this.states;
    const { startLimit, minUp, rampsFromP0 } = this.group.switching;
    const { p0, rampUp } = this.day.problem.fleet;
    const ramp = rampUp[this.group.unit];
    const top = period === 0 && rampsFromP0 ? Math.min(highest, p0[this.group.unit] + ramp) : highest;
    const output = this.outputs[period].total;
    const limits: Sum[] = [];
    if (withCaps) {
      const free = (): Sum => sum(running[period], top).add(output, -1);
      const afterStart = free();
      for (let back = 0, reached = startLimit; reached < top; back++, reached += ramp) {
        if (back > Math.min(period, Math.max(0, minUp - 2))) break;
        afterStart.add(starts[period - back], reached - top);
      }
      limits.push(afterStart);
      const stopping = stopLimit < top ? (stops[period + 1] ?? 0) : 0;
      if (stopping !== 0 && minUp > 1) afterStart.add(stopping, stopLimit - top);
      else if (stopping !== 0) limits.push(free().add(stopping, stopLimit - top));
    }
    const lowestBefore = this.day.lower[this.cellIn(period - 1)];
    if (period === 0 || running[period - 1] === 0 || top - lowestBefore <= ramp) return limits;
    return limits.concat(
      sum(this.outputs[period - 1].total)
        .add(output, -1)
        .add(running[period], ramp)
        .add(starts[period], Math.min(startLimit, top) - ramp)
        .add(stops[period], -lowestBefore),
    );
  }

  /** Limits on how far the output could fall, at most to `floor`. */
  private roomBelow(period: number, floor: number): Sum[] {
    const { running, starts, stops } = this.states;
    const { stopLimit, rampsFromP0 } = this.group.switching;
    const { p0, rampDown } = this.day.problem.fleet;
    const ramp = rampDown[this.group.unit];
    const output = this.outputs[period].total;
    const highestBefore = period === 0 ? p0[this.group.unit] : this.day.upper[this.cellIn(period - 1)];
    if ((period === 0 ? !rampsFromP0 : running[period - 1] === 0) || highestBefore - ramp <= floor) return [];
    if (period === 0) return [sum(output).add(running[0], ramp - highestBefore)];
    return [
      sum(output)
        .add(this.outputs[period - 1].total, -1)
        .add(running[period], ramp)
        .add(starts[period], -floor - ramp)
        .add(stops[period], Math.min(stopLimit, highestBefore)),
    ];
  }

  /** The way down to the stop limit. The ramps imply it for whole counts, but it tightens the relaxation. */
  private roomToStop(period: number): Sum[] {
    const { running, stops } = this.states;
    const { stopLimit, minUp } = this.group.switching;
    const ramp = this.day.problem.fleet.rampDown[this.group.unit];
    const top = this.day.upper[this.cellIn(period)];
    if (minUp < 2 || stopLimit + ramp >= top || typeof (stops[period + 2] ?? 0) === 'number') return [];
    const limit = sum(running[period], top).add(this.outputs[period].total, -1);
    for (let ahead = 1, reached = stopLimit; reached < top && ahead <= minUp; ahead++, reached += ramp)
      limit.add(stops[period + ahead] ?? 0, reached - top);
    return [limit];
  }
}

function costOnOutline({ vertices }: Outline, output: number): number {
  const next = vertices.findIndex((vertex) => vertex.output >= output);
  if (next <= 0) return vertices.at(next)!.cost;
  const [from, to] = [vertices[next - 1], vertices[next]];
  return from.cost + ((to.cost - from.cost) * (output - from.output)) / (to.output - from.output);
}
