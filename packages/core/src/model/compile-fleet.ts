import { hoursOf, segmentsOf } from '../case/access.js';
import type { Case } from '../case/schema.js';
import { gather } from '../lists.js';
import { compileLoss } from '../rules/balance/rows.js';
import { compileRamps } from '../rules/ramps/rows.js';
import { allowedRanges } from '../rules/zones/rows.js';
import type { Exponentials, Fleet } from './fleet.js';
import { formulate, type Formulated } from './formulate.js';
import { scaledTerm, type Term } from './rows.js';

export function compileFleet(dispatchCase: Case): Fleet {
  return fleetOf(dispatchCase, formulate(dispatchCase));
}

export function fleetOf(dispatchCase: Case, rules: readonly Formulated[]): Fleet {
  const { units, loss } = dispatchCase;
  const hours = hoursOf(dispatchCase);
  const surcharges = gather(rules, (rule) => rule.surcharges).map((part) => scaledTerm(part, hours));
  const segmentLists = units.map(segmentsOf);
  const rangeLists = units.map(allowedRanges);
  const segments = gather(segmentLists, (list) => list);
  const ranges = gather(rangeLists, (list) => list);
  const { p0, rampUp, rampDown } = compileRamps(dispatchCase);
  const fleet: Fleet = {
    unitCount: units.length,
    segmentStart: startsOf(segmentLists),
    segmentMin: column(segments, ({ pmin }) => pmin),
    segmentMax: column(segments, ({ pmax }) => pmax),
    a: column(segments, ({ a }) => a * hours),
    b: column(segments, ({ b }) => b * hours),
    c: column(segments, ({ c }) => c * hours),
    e: column(segments, ({ e, f }) => (e && f ? Math.abs(e) * hours : 0)),
    f: column(segments, ({ e, f }) => (e && f ? Math.abs(f) : 0)),
    rangeStart: startsOf(rangeLists),
    rangeMin: column(ranges, (range) => range[0]),
    rangeMax: column(ranges, (range) => range[1]),
    p0,
    rampUp,
    rampDown,
    loss: loss && compileLoss(loss),
    exponentials: exponentialsOf(surcharges, units.length),
  };
  for (const { unit, a, b, c } of surcharges) {
    for (let segment = fleet.segmentStart[unit]; segment < fleet.segmentStart[unit + 1]; segment++) {
      fleet.a[segment] += a;
      fleet.b[segment] += b;
      fleet.c[segment] += c;
    }
  }
  return fleet;
}

function exponentialsOf(surcharges: readonly Term[], unitCount: number): Exponentials | undefined {
  if (surcharges.every(({ scale }) => scale === 0)) return undefined;
  const byUnit = Array.from({ length: unitCount }, (): Term[] => []);
  for (const part of surcharges) if (part.scale !== 0) byUnit[part.unit].push(part);
  const all = byUnit.flat();
  return {
    start: startsOf(byUnit),
    scale: column(all, ({ scale }) => scale),
    rate: column(all, ({ rate }) => rate),
  };
}

function column<Row>(rows: readonly Row[], pick: (row: Row) => number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) values[index] = pick(rows[index]);
  return values;
}

function startsOf(lists: readonly (readonly unknown[])[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  for (let index = 0; index < lists.length; index++) starts[index + 1] = starts[index] + lists[index].length;
  return starts;
}
