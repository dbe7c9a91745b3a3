// Every rule that ties outputs together, other than the balance and the ramps, in one form.
import {
  quote,
  term,
  termSlope,
  termValue,
  TOLERANCE_MW,
  unitName,
  type Row,
  type Store,
  type Term,
} from '@valvepoint/core';
import { switchingWindow, type Frame } from './frame.js';

/** min ≤ constant + Σ term(output) + Σ weight·other ≤ max. `at` is a place in a schedule. */
export interface Link extends Pick<Row, 'label' | 'measure' | 'constant' | 'min' | 'max' | 'tolerance'> {
  /** The rule's row, if it is one. */
  readonly row?: Row;
  /** The first and last hours that it reaches. It belongs to the last. */
  readonly first: number;
  readonly last: number;
  readonly outputs: readonly { readonly at: number; readonly term: Term }[];
  readonly others: readonly { readonly at: number; readonly weight: number }[];
  /** The most that one MW changes its sum by. */
  readonly scale: number;
  /** The variable whose value follows from this link: a store's energy, or what a ramp takes from a unit's reserve. */
  readonly sets?: number;
  /** The links that set this one's variables. */
  readonly supports: readonly Link[];
}

/** Adds a variable between two limits to the schedule, and returns its place. */
export type AddVariable = (lower: number, upper: number) => number;

export function linkValue({ constant, outputs, others }: Link, schedule: Float64Array): number {
  let value = constant;
  for (const { at, term } of outputs) value += termValue(term, schedule[at]);
  for (const { at, weight } of others) value += weight * schedule[at];
  return value;
}

/** Whether it depends on more than one hour's outputs and flows. */
export function isSpanning({ first, last, sets, supports }: Link): boolean {
  return first < last || sets !== undefined || supports.length > 0;
}

/** A row of one hour, whose free flows start at `flowsAt`, or a total. */
export function rowLink(frame: Frame, row: Row, flowsAt: number, addVariable: AddVariable): Link {
  const { label, measure, constant, min, max, tolerance, period, withinRamp } = row;
  const last = period ?? frame.periodCount - 1;
  const outputs: Link['outputs'][number][] = [];
  for (let hour = period ?? 0; hour <= last; hour++) {
    for (const term of row.terms) {
      const at = hour * frame.unitCount + term.unit;
      if (frame.running?.[at] !== 0) outputs.push({ at, term });
    }
  }
  const others = row.flows.map(({ flow, weight }) => ({ at: flowsAt + flow, weight }));
  let scale = others.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
  const supports: Link[] = [];
  for (const { at, term } of outputs) {
    scale = Math.max(
      scale,
      Math.abs(termSlope(term, frame.lower[at])),
      Math.abs(termSlope(term, frame.upper[at])),
    );
    const own = withinRamp ? rampShortfalls(frame, at, term, withinRamp === 'up' ? 1 : -1, addVariable) : [];
    if (own.length > 0) others.push({ at: own[0].sets!, weight: -1 });
    supports.push(...own);
  }
  const first = supports.reduce((earliest, support) => Math.min(earliest, support.first), period ?? 0);
  return {
    row,
    label,
    measure,
    constant,
    min,
    max,
    tolerance,
    first,
    last,
    outputs,
    others,
    scale: scale || 1,
    supports,
  };
}

/** A unit's room to move one way, less a shortfall, must fit within its ramp and within its start or stop limit. */
function rampShortfalls(frame: Frame, at: number, room: Term, way: number, addVariable: AddVariable): Link[] {
  const { unitCount, lower, upper, fleets } = frame;
  const hour = Math.floor(at / unitCount);
  const reach = { at, term: { ...room, b: room.b + way } };
  const furthest = Math.max(termValue(reach.term, lower[at]), termValue(reach.term, upper[at]));
  const limit = way * switchingWindow(frame, at, true)[way > 0 ? 1 : 0];
  const ramp = hour === 0 ? Infinity : (way > 0 ? fleets[hour].rampUp : fleets[hour].rampDown)[room.unit];
  const before = { at: at - unitCount, term: term(room.unit, { b: -way }) };
  const limits = [
    ...(furthest > limit ? [{ first: hour, outputs: [reach], max: limit }] : []),
    ...(furthest - way * (way > 0 ? lower : upper)[before.at] > ramp
      ? [{ first: hour - 1, outputs: [reach, before], max: ramp }]
      : []),
  ];
  if (limits.length === 0) return [];
  const sets = addVariable(0, Math.max(termValue(room, lower[at]), termValue(room, upper[at])));
  const shared = { ...PLAIN, label: 'a ramp', measure: 'MW', min: -Infinity, last: hour, sets };
  return limits.map((own) => ({ ...shared, ...own, others: [{ at: sets, weight: -1 }] }));
}

const PLAIN = { constant: 0, scale: 1, tolerance: TOLERANCE_MW, supports: [] };

/** For each hour: energy − energy before + what the net output draws = 0. */
export function storeLinks(frame: Frame, store: Store, addVariable: AddVariable): Link[] {
  const { problem, periodCount, unitCount } = frame;
  const { unit, energyMin, energyMax, energy0, energyEnd, chargeEfficiency, dischargeEfficiency } = store;
  const bend = problem.hours * (1 / dischargeEfficiency - chargeEfficiency);
  const drawn = term(unit, { b: problem.hours * chargeEfficiency, bend });
  const label = `the storage of ${quote(unitName(problem.case.units[unit], unit))}`;
  const energies = frame.fleets.map((_, hour) =>
    addVariable(hour === periodCount - 1 ? energyEnd : energyMin, energyMax),
  );
  return energies.map((sets, hour) => ({
    ...{ ...PLAIN, label, measure: 'MWh', min: 0, max: 0, scale: problem.hours, sets },
    first: Math.max(0, hour - 1),
    last: hour,
    constant: hour === 0 ? -energy0 : 0,
    outputs: [{ at: hour * unitCount + unit, term: drawn }],
    others: [{ at: sets, weight: 1 }, ...(hour > 0 ? [{ at: energies[hour - 1], weight: -1 }] : [])],
  }));
}
