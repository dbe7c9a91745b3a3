// The rows of a day's linear program, one function for each kind.
import type { Curvature } from '@valvepoint/algorithms-exact';
import { termValue } from '@valvepoint/core';
import type { LinearProgram, Row, RowBuilder } from '@valvepoint/linear';
import { fleetAt, type Day } from '../day/day.js';
import { hourOf, type Stretch } from '../day/frame.js';
import type { Link } from '../day/link.js';
import { hourSurplus } from '../day/schedule.js';
import { isCurved, linearBound, type Side } from '../day/terms.js';
import type { Columns } from './columns.js';

/** What rows are written on. The schedule gives the points of tangency, and the values of whatever lies outside the stretch. */
export interface Sheet {
  readonly program: LinearProgram;
  readonly columns: Columns;
  readonly day: Day;
  readonly stretch: Stretch;
  readonly schedule: Float64Array;
}

/** Output − demand − loss = 0. The loss is on its tangent or, given its curvature, to either side of that by as much as it can bend. */
export function balanceRows(
  { program, columns, day, schedule }: Sheet,
  hour: number,
  curvature?: Curvature,
): Row[] {
  const outputs = hourOf(day, schedule, hour);
  const slopes = new Float64Array(outputs.length);
  const atCentre = hourSurplus(day, outputs, hour, slopes);
  const surplus = (bendOf: (unit: number) => number): RowBuilder =>
    outputs.reduce((row, output, unit) => {
      const at = hour * day.unitCount + unit;
      const [lowest, highest] = columns.rangeOf(at);
      const [below, above, bend] = [lowest - output, highest - output, bendOf(unit)];
      const weight = 1 - slopes[unit] - bend * (below + above);
      return columns.addOutput(row, at, weight).plus(bend * below * above - weight * output);
    }, program.row().plus(atCentre));
  if (!curvature) return [surplus(() => 0).equals(0)];
  return [
    surplus((unit) => Math.min(0, curvature.below[unit])).atLeast(0),
    surplus((unit) => Math.max(0, curvature.above[unit])).atMost(0),
  ];
}

/** −rampDown ≤ output − output before ≤ rampUp, unless the two cannot be that far apart. */
export function rampRows({ program, columns, day, schedule }: Sheet, at: number): Row[] {
  const before = at - day.unitCount;
  const { rampUp, rampDown } = fleetAt(day, at);
  const [up, down] = [rampUp[at % day.unitCount], rampDown[at % day.unitCount]];
  const [lowest, highest] = columns.rangeOf(at);
  const [from, to] = columns.holds(before) ? columns.rangeOf(before) : [schedule[before], schedule[before]];
  if (highest - from <= up && to - lowest <= down) return [];
  const rise = columns.addOutput(program.row(), at, 1);
  return [
    (columns.holds(before) ? columns.addOutput(rise, before, -1) : rise.plus(-from)).between(-down, up),
  ];
}

/** min ≤ the link's sum ≤ max. Curved terms are on their chords or, with `brackets`, on a line to each side. */
export function linkRows(
  { program, columns, stretch, schedule }: Sheet,
  link: Link,
  brackets = false,
): Row[] {
  const sum = (side?: Side): RowBuilder => {
    const row = program.row().plus(link.constant);
    for (const { at, term } of link.outputs) {
      if (!columns.holds(at)) row.plus(termValue(term, schedule[at]));
      else columns.addTerm(row, at, side ? linearBound(term, schedule[at], columns.rangeOf(at), side) : term);
    }
    for (const { at, weight } of link.others) {
      const isEarlier = link.sets !== undefined && at !== link.sets && link.first < stretch.first;
      if (isEarlier) row.plus(weight * schedule[at]);
      else row.add(columns.other(at), weight);
    }
    return row;
  };
  if (!brackets || !link.outputs.some(({ term }) => isCurved(term)))
    return [sum().between(link.min, link.max)];
  return [sum(-1).atMost(link.max), sum(1).atLeast(link.min)];
}

// A multiple of the typical price.
const HANDOVER_PRICE = 100;

/** Each store ends the stretch no lower than on a straight line from its first level to its last, unless that is very dear. */
export function addHandover({ program, columns, day, stretch: { end } }: Sheet): void {
  const energies = day.links.byHour[end - 1].flatMap(({ sets }) => sets ?? []);
  day.problem.stores.forEach(({ energy0, energyEnd }, store) => {
    const level = energy0 + ((energyEnd - energy0) * end) / day.periodCount;
    const short = program.power(0, Infinity, HANDOVER_PRICE * day.price);
    program.row().add(columns.other(energies[store])).add(short).atLeast(level);
  });
}
