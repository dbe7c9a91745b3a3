// Prices the links and lets each unit answer alone. Any prices give a bound; a proximal bundle method finds good ones.
import { pacer, type Day, type Work } from '../model/day.js';
import { emptyPlan, type Plan } from '../model/plan.js';
import { Blend, extraSliders, isUntied, outputSliders, slide, type Slider } from './blends.js';
import { Market } from './market.js';
import { stakesOf, valuesOf } from './priced-unit.js';
import { Responder } from './responder.js';

const SWEEPS = 40;
/** One sweep in so many visits every part; the others only those that moved in it. */
const SWEEPS_A_VISIT = 8;
const FIRST_STIFFNESS = 2;
const STIFFER = 1.5;
const SOFTER = 0.85;
/** The centre moves if the bound rose by this share of what the blends promised, and the steps grow past the second. */
const FAIR_RISE = 0.05;
const GOOD_RISE = 0.5;
const MOST_STIFFNESS = 1e4;
/** An unlimited flow's net price must be 0 for a bound; this share of the typical price is rounding. */
const ROUNDING = 1e-12;
const MOST_LEVELLING_SWEEPS = 200;

export class Relaxation {
  /** No schedule costs less. */
  bound = -Infinity;
  /** The prices that gave the bound, one a link. */
  prices: Float64Array;
  /** The Lagrangian at the market's centre. */
  value = -Infinity;
  /** What the last round promised to add to the bound, at most. */
  promise = Infinity;
  readonly blends: Blend[] = [];
  readonly responder: Responder;
  private readonly day: Day;
  private readonly market: Market;
  private readonly extras: Slider[];
  private readonly sliders: Slider[];
  private readonly untied = new Set<Blend>();
  private stiffness = 1;
  private rounds = 0;

  /** `earlier` had fewer links, and hands on its prices and patterns. */
  constructor(day: Day, earlier?: Relaxation) {
    const { links, roughPrices } = day;
    this.day = day;
    this.responder = earlier?.responder ?? new Responder(day);
    this.prices = new Float64Array(links.length);
    if (earlier) this.prices.set(earlier.prices);
    else {
      // Each period's first link is its balance.
      let next = 0;
      links.forEach(({ period }, link) => {
        if (period === next) this.prices[link] = -Math.max(0, roughPrices[next++]);
      });
    }
    this.market = new Market(day, this.prices.slice());
    this.extras = extraSliders(day);
    this.sliders = [...this.extras];
    stakesOf(day).forEach((stake, place) => {
      const own = isUntied(day, stake) ? outputSliders(day, stake) : undefined;
      const patterns = own ? [own.base] : (earlier?.blends[place].patterns ?? []);
      if (!own)
        for (const pattern of patterns)
          pattern.values = valuesOf(day, stake, pattern.running, pattern.outputs);
      for (const { values, weight } of patterns) this.market.add(stake.links, values, weight);
      this.blends.push(new Blend(stake, patterns));
      if (own) this.untied.add(this.blends[place]);
      for (const step of own?.steps ?? []) this.sliders.push(step);
    });
    this.sliders.forEach((slider, place) => {
      slider.value = earlier?.sliders[place].value ?? slider.value;
      this.market.add(slider.links, slider.change, slider.value);
    });
    this.stiffen(earlier?.stiffness ?? FIRST_STIFFNESS);
    this.market.prices.set(this.prices);
    this.bound = earlier?.bound ?? -Infinity;
  }

  /** Asks every unit once, and blends the answers. False if some unit's own rules leave it no schedule. */
  *round(): Work<boolean> {
    const { market } = this;
    const promised = this.rounds === 0 ? Infinity : this.blendedValue() - this.value;
    const found = yield* this.askUnits();
    if (found === undefined) return false;
    if (found.isBound && found.value > this.bound)
      [this.bound, this.prices] = [found.value, market.prices.slice()];
    const rise = found.value - this.value;
    if (this.rounds++ === 0 || (rise > 0 && rise >= FAIR_RISE * promised)) {
      this.value = found.value;
      market.recentre();
      if (rise >= GOOD_RISE * promised && this.rounds > 1) this.stiffen(STIFFER);
    } else if (rise < 0) this.stiffen(SOFTER);
    this.promise = Math.abs(promised);
    for (const blend of this.blends) {
      const [first] = blend.patterns;
      if (blend.patterns.length > 1 || first.weight > 0) continue;
      first.weight = blend.stake.group.members.length;
      market.add(blend.stake.links, first.values, first.weight);
    }
    yield* this.blend();
    return true;
  }

  /** The blended outputs and flows, with each group's shared evenly. */
  mean(): Omit<Plan, 'running'> {
    const { problem } = this.day;
    const { outputs, flows } = emptyPlan(problem);
    for (const { stake, patterns } of this.blends) {
      const { members } = stake.group;
      for (const { outputs: own, weight } of patterns) {
        for (const unit of weight > 0 ? members : [])
          own.forEach(
            (output, period) =>
              (outputs[period * problem.unitCount + unit] += (output * weight) / members.length),
          );
      }
    }
    for (const { output, value } of this.sliders) if (output) outputs[output.cell] += value * output.width;
    return { outputs, flows: flows.map((_, at) => this.extras[at].value) };
  }

  isUntied(blend: Blend): boolean {
    return this.untied.has(blend);
  }

  private stiffen(factor: number): void {
    if (this.stiffness * factor > MOST_STIFFNESS) return;
    this.stiffness *= factor;
    this.market.stiffen(factor);
  }

  /** The Lagrangian at the market's prices, which is a bound unless an unlimited flow would gain by them. */
  private *askUnits(): Work<{ value: number; isBound: boolean } | undefined> {
    const { day, market, responder } = this;
    let value = -market.worthOfLimits();
    let isBound = true;
    const isDue = pacer();
    for (const blend of this.blends) {
      const { stake } = blend;
      responder.load(stake, market.prices);
      const netCost = responder.respond();
      if (netCost === Infinity) return undefined;
      value += netCost * stake.group.members.length;
      if (isDue(day.problem.periodCount / 4)) yield;
      if (this.untied.has(blend)) continue;
      blend.forgetIdle();
      if (!blend.wants(market, netCost)) continue;
      responder.trace();
      const [running, outputs] = [responder.running.slice(), responder.outputs.slice()];
      const values = valuesOf(day, stake, running, outputs);
      const cost = netCost - market.worth(stake.links, values);
      blend.patterns.push({ running, outputs, cost, values, weight: 0, idleRounds: 0 });
    }
    for (const { links, change, min, max, value: present } of this.extras) {
      const price = market.worth(links, change);
      const best = price > 0 ? min : max;
      value += price * (Number.isFinite(best) ? best : present);
      isBound &&= Number.isFinite(best) || Math.abs(price) <= ROUNDING * day.typical.price;
    }
    day.problem.countEvaluations(1);
    return { value, isBound };
  }

  private blendedValue(): number {
    const { market } = this;
    let value = -market.worthOfLimits();
    for (const { stake, patterns } of this.blends)
      for (const { cost, values, weight } of patterns)
        if (weight > 0) value += weight * (cost + market.worth(stake.links, values));
    for (const slider of this.sliders)
      value += slider.value * (slider.cost + market.worth(slider.links, slider.change));
    return value;
  }

  private *blend(): Work {
    const { market } = this;
    let [blends, sliders] = [this.blends, this.sliders];
    const isDue = pacer();
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      if (sweep % SWEEPS_A_VISIT === 0) {
        blends = this.blends.filter((blend) => blend.shift(market));
        sliders = this.sliders.filter((slider) => slide(market, slider));
      } else {
        for (const blend of blends) blend.shift(market);
        for (const slider of sliders) slide(market, slider);
      }
      if (isDue((blends.length * market.prices.length + sliders.length) / 200)) yield;
    }
    const unlimited = this.extras.filter(({ min, max }) => max - min === Infinity);
    for (let sweep = 0; sweep < MOST_LEVELLING_SWEEPS; sweep++)
      for (const flow of unlimited) slide(market, flow);
  }
}
