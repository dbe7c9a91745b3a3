import { lossCurvature, type Curvature } from '@valvepoint/algorithms-exact';
import {
  clipRanges,
  gapFloor,
  originIn,
  rangesOf,
  ROUNDING_MW,
  rowKey,
  term,
  termValue,
  typicalPower,
  unitCostAt,
  type DispatchProblem,
} from '@valvepoint/core';
import { groupsOf, type Group } from './groups.js';
import { balanceLink, extrasOf, rowLinks, storageLinks, type Extra, type Link } from './links.js';
import { lossLink } from './losses.js';
import { outlineOf, type Outline } from './outline.js';
import type { Plan } from './plan.js';
import { reachOf, type Reach } from './reach.js';
import { firstShape } from './spans.js';

/** Work that pauses now and then, so that the run can report and stop. */
export type Work<Result = void> = Generator<void, Result, void>;

/** A relaxation of the problem that is linear but for its states. Links and `refined` outlines only ever tighten it. */
export interface Day extends Reach {
  readonly problem: DispatchProblem;
  readonly groups: readonly Group[];
  /** By unit, for the first member of each group only. */
  readonly groupLedBy: readonly (Group | undefined)[];
  readonly links: Link[];
  readonly extras: readonly Extra[];
  /** By cell, where a group's first member may run. */
  readonly outlines: readonly Outline[];
  readonly refined: Map<number, Outline>;
  /** Each period's price if units ran in the order of their cost at full output. */
  readonly roughPrices: Float64Array;
  readonly typical: { readonly power: number; readonly price: number };
  readonly gapFloor: number;
  readonly curvature: Curvature | undefined;
  readonly addedRows: Set<string>;
}

const CELLS_BETWEEN_PAUSES = 5000;
const BROKEN_ROWS_A_PERIOD = 10;

/** Says when so many more cells have been worked through that it is time to pause. */
export function pacer(): (cells: number) => boolean {
  let done = 0;
  return (cells) => (done += cells) >= CELLS_BETWEEN_PAUSES && (done = 0) === 0;
}

export function* openDay(problem: DispatchProblem): Work<Day> {
  const { fleet, periodCount, unitCount, demand } = problem;
  const reach = reachOf(problem);
  const curvature = fleet.loss && (yield* lossCurvature(fleet.loss));
  const everyUnit = Array.from({ length: unitCount }, (_, unit) => term(unit, { b: 1 }));
  const links: Link[] = [];
  const roughPrices = new Float64Array(periodCount);
  const isDue = pacer();
  for (let period = 0; period < periodCount; period++) {
    const { price, outputs } = meritOrder(problem, reach, period);
    roughPrices[period] = price;
    if (!curvature) links.push(balanceLink(period, everyUnit, demand[period], demand[period]));
    else
      for (const side of ['below', 'above'] as const)
        links.push(lossLink(problem, curvature, side, period, outputs));
    for (const row of problem.rows(period)) links.push(...rowLinks(problem, row));
    if (isDue(unitCount)) yield;
  }
  for (const row of problem.totals) links.push(...rowLinks(problem, row));
  problem.stores.forEach((store, place) => links.push(...storageLinks(problem, store, place)));
  const typical = typicalOf(problem, roughPrices);
  const groups = groupsOf(problem, links);
  const groupLedBy = new Array<Group | undefined>(unitCount).fill(undefined);
  for (const group of groups) groupLedBy[group.unit] = group;
  return {
    ...reach,
    problem,
    groups,
    groupLedBy,
    links,
    extras: extrasOf(problem),
    outlines: yield* firstOutlines(problem, reach, groups, links, typical.power),
    refined: new Map(),
    roughPrices,
    typical,
    gapFloor: gapFloor(fleet),
    curvature,
    addedRows: new Set(),
  };
}

/** Adds the rows too many to list that a plan breaks, and says whether there were any. */
export function* addBrokenRows(
  day: Day,
  plan: Omit<Plan, 'running'>,
  periodCount = day.problem.periodCount,
): Work<boolean> {
  const { problem, links, addedRows } = day;
  const { unitCount, freeFlows, features } = problem;
  const before = links.length;
  const isDue = pacer();
  for (let period = 0; features.includes('network') && period < periodCount; period++) {
    const outputs = plan.outputs.subarray(period * unitCount, (period + 1) * unitCount);
    const flows = plan.flows.subarray(period * freeFlows.length, (period + 1) * freeFlows.length);
    const broken = problem.brokenRows(period, outputs, flows, BROKEN_ROWS_A_PERIOD);
    for (const row of broken) {
      if (addedRows.has(period + rowKey(row))) continue;
      addedRows.add(period + rowKey(row));
      links.push(...rowLinks(problem, row));
    }
    if (isDue(unitCount * (10 + broken.length))) yield;
  }
  return links.length > before;
}

/** Makes the loss exact at these outputs wherever the links understate it by more than `share` of a typical output. */
export function addLossLinks(
  day: Day,
  point: Float64Array,
  share: number,
  periodCount = day.problem.periodCount,
): boolean {
  const { problem, curvature, links } = day;
  if (!curvature) return false;
  const outputsIn = (period: number): Float64Array =>
    point.subarray(period * problem.unitCount, (period + 1) * problem.unitCount);
  // The surplus at these outputs, as the links of each side so far see it.
  const allowed = {
    below: new Float64Array(periodCount).fill(Infinity),
    above: new Float64Array(periodCount).fill(-Infinity),
  };
  for (const { kind, period, terms, min, max } of links) {
    if (kind !== 'balance' || period >= periodCount) continue;
    const value = terms.reduce(
      (total, term) => total + termValue(term, point[period * problem.unitCount + term.unit]),
      0,
    );
    allowed.below[period] = Math.min(allowed.below[period], value - min);
    allowed.above[period] = Math.max(allowed.above[period], value - max);
  }
  const [before, error] = [links.length, share * day.typical.power];
  for (let period = 0; period < periodCount; period++) {
    const surplus = problem.surplus(outputsIn(period), period);
    const side = surplus > Math.max(error, ROUNDING_MW) ? 'above' : 'below';
    if (Math.abs(allowed[side][period] - surplus) > error)
      links.push(lossLink(problem, curvature, side, period, outputsIn(period)));
  }
  return links.length > before;
}

function meritOrder(
  { fleet, unitCount, demand }: DispatchProblem,
  { upper, mayRun }: Reach,
  period: number,
): { price: number; outputs: Float64Array } {
  const offers: { unit: number; output: number; price: number }[] = [];
  for (let unit = 0, cell = period * unitCount; unit < unitCount; unit++, cell++) {
    const output = upper[cell];
    if (mayRun[cell] && output > 0)
      offers.push({ unit, output, price: unitCostAt(fleet, unit, output) / output });
  }
  const outputs = new Float64Array(unitCount);
  let [left, price] = [demand[period], 0];
  for (const offer of offers.sort((one, other) => one.price - other.price)) {
    if (left <= 0) break;
    left -= outputs[offer.unit] = Math.min(left, offer.output);
    price = Number.isFinite(offer.price) ? offer.price : price;
  }
  return { price, outputs };
}

function typicalOf(problem: DispatchProblem, roughPrices: Float64Array): Day['typical'] {
  const { fleet } = problem;
  const middle = (figures: Float64Array): number | undefined => {
    const sizes = figures.map(Math.abs).filter((size) => size > 0 && size < Infinity);
    return sizes.sort()[sizes.length >> 1];
  };
  const power = typicalPower(fleet.rangeMax, problem) ?? typicalPower(fleet.rangeMin, problem) ?? 1;
  return { power, price: middle(roughPrices) ?? middle(fleet.b) ?? (middle(fleet.a) ?? 1) / power };
}

function* firstOutlines(
  { fleet, unitCount, periodCount, dimension }: DispatchProblem,
  { lower, upper, mayRun }: Reach,
  groups: readonly Group[],
  links: readonly Link[],
  power: number,
): Work<Outline[]> {
  const curved = new Uint8Array(unitCount).fill(fleet.loss ? 1 : 0);
  const kinks = new Map<number, number[]>();
  for (const { terms, firstPeriod, period } of links) {
    for (const { unit, c, scale, bend, kink } of terms) {
      if (c !== 0 || scale !== 0) curved[unit] = 1;
      for (
        let cell = firstPeriod * unitCount + unit;
        bend !== 0 && cell < (period + 1) * unitCount;
        cell += unitCount
      )
        if (!kinks.get(cell)?.push(kink)) kinks.set(cell, [kink]);
    }
  }
  const outlines = new Array<Outline>(dimension);
  const isDue = pacer();
  for (const { unit, switching } of groups) {
    let [last, lastKey]: [Outline | undefined, number[]] = [undefined, []];
    for (let cell = unit; cell < dimension; cell += unitCount) {
      if (!mayRun[cell]) continue;
      const pins = [switching.startLimit, switching.stopLimit, ...(kinks.get(cell) ?? [])];
      const origin = originIn(lower[cell], upper[cell], power);
      if (origin > lower[cell]) pins.push(origin);
      const key = [lower[cell], upper[cell], ...pins];
      if (!last || key.length !== lastKey.length || key.some((figure, at) => figure !== lastKey[at])) {
        const ranges = clipRanges(rangesOf(fleet, unit), lower[cell], upper[cell]);
        [last, lastKey] = [outlineOf(fleet, firstShape(fleet, unit, ranges, pins, curved[unit] === 1)), key];
      }
      outlines[cell] = last;
    }
    if (isDue(periodCount)) yield;
  }
  return outlines;
}
