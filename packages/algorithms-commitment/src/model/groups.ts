// Units that are alike in every way are counted with one integer, which spares a search their permutations.
import { hasConvexCurves, startCostAfter, type DispatchProblem, type Switching } from '@valvepoint/core';
import { isLinear, type Link } from './links.js';

export interface Group {
  /** The first member, whose cells stand for the group's. */
  readonly unit: number;
  readonly members: readonly number[];
  readonly switching: Switching;
}

/** How many of a group run and start in each period, and their output in all. */
export interface Tally {
  readonly counts: readonly number[];
  readonly starts: readonly number[];
  readonly totals: readonly number[];
}

const ALWAYS_RUNNING: Switching = {
  minUp: 1,
  minDown: 1,
  wasRunning: true,
  hoursBefore: Infinity,
  heldFor: 0,
  rampsFromP0: true,
  mustRun: true,
  stopCost: 0,
  startCosts: [{ afterHours: 0, cost: 0 }],
  startLimit: Infinity,
  stopLimit: Infinity,
};

export function groupsOf(problem: DispatchProblem, links: readonly Link[]): Group[] {
  const isConvex = !problem.fleet.loss && hasConvexCurves(problem);
  const twins = new Map<string, number[]>();
  problem.case.units.forEach((entry, unit) => {
    const key =
      isConvex && canBeCounted(problem, unit) ? JSON.stringify({ ...entry, name: undefined }) : `${unit}`;
    if (!twins.get(key)?.push(unit)) twins.set(key, [unit]);
  });
  return splitByTerms(problem, [...twins.values()], links).map((members) => ({
    unit: members[0],
    members,
    switching: problem.switching?.[members[0]] ?? {
      ...ALWAYS_RUNNING,
      rampsFromP0: !Number.isNaN(problem.fleet.p0[members[0]]),
    },
  }));
}

export function startCostsRise({ startCosts }: Switching): boolean {
  return startCosts.every(({ cost }, at) => at === 0 || cost >= startCosts[at - 1].cost);
}

/** Whether any counts that keep the group's rules can be shared out at the same cost. */
function canBeCounted(problem: DispatchProblem, unit: number): boolean {
  const switching = problem.switching?.[unit];
  const { pmin, pmax, storage } = problem.case.units[unit];
  if (!switching || storage) return false;
  return (
    Math.min(problem.fleet.rampUp[unit], problem.fleet.rampDown[unit]) >= pmax - pmin &&
    switching.startCosts.length <= 2 &&
    startCostsRise(switching) &&
    (switching.minUp > 1 || !isLimited(problem, unit))
  );
}

function isLimited(problem: DispatchProblem, unit: number): boolean {
  const { startLimit, stopLimit } = problem.switching![unit]!;
  return Math.min(startLimit, stopLimit) < problem.case.units[unit].pmax;
}

/** Twins must have the same term in every link, and a linear one if start or stop limits set their outputs apart. */
function splitByTerms(problem: DispatchProblem, sets: number[][], links: readonly Link[]): number[][] {
  const marks = new Map(sets.flatMap((set) => (set.length > 1 ? set.map((unit) => [unit, '']) : [])));
  links.forEach(({ terms }, place) => {
    for (const term of terms) {
      const mark = marks.get(term.unit);
      if (mark === undefined) continue;
      const { unit, a, b, c, scale, rate, bend, kink } = term;
      const own = !isLinear(term) && isLimited(problem, unit) ? unit : '';
      marks.set(unit, mark + [place, own, a, b, c, scale, rate, bend, kink, ''].join());
    }
  });
  return sets.flatMap((set) => {
    const alike = new Map<string | undefined, number[]>();
    for (const unit of set) if (!alike.get(marks.get(unit))?.push(unit)) alike.set(marks.get(unit), [unit]);
    return [...alike.values()];
  });
}

/** Says which members run. The longest running stop first, and the cheapest starts go to those that have rested longest. */
export function shareStates(
  { unitCount, hours }: DispatchProblem,
  { members, switching }: Group,
  { counts, starts }: Tally,
  running: Uint8Array,
): void {
  const ranBefore =
    switching.wasRunning === undefined ? counts[0] : switching.wasRunning ? members.length : 0;
  const on = members.slice(0, ranBefore);
  let off = members
    .slice(ranBefore)
    .map((unit) => ({ unit, since: -switching.hoursBefore / hours, readyAt: 0 }));
  counts.forEach((count, period) => {
    const stopping = on.splice(0, on.length + starts[period] - count);
    const costOf = ({ since }: { since: number }): number =>
      startCostAfter(switching, (period - since) * hours);
    const starting = off
      .filter(({ readyAt }) => readyAt <= period)
      .sort((left, right) => costOf(left) - costOf(right))
      .slice(0, starts[period]);
    off = off.filter((rest) => !starting.includes(rest));
    for (const { unit } of starting) on.push(unit);
    for (const unit of stopping) off.push({ unit, since: period, readyAt: period + switching.minDown });
    for (const unit of on) running[period * unitCount + unit] = 1;
  });
}

/** Shares each period's output evenly, as far as start and stop limits allow. */
export function shareOutputs(
  problem: DispatchProblem,
  { members, switching }: Group,
  { totals }: Tally,
  running: Uint8Array,
  outputs: Float64Array,
): void {
  totals.forEach((total, period) => {
    const cells = members.map((unit) => period * problem.unitCount + unit).filter((cell) => running[cell]);
    const limitOf = (cell: number): number =>
      Math.min(Number.MAX_VALUE, switchingLimit(problem, switching, running, cell));
    let left = total;
    cells
      .sort((one, other) => limitOf(one) - limitOf(other))
      .forEach((cell, at) => (left -= outputs[cell] = Math.min(limitOf(cell), left / (cells.length - at))));
  });
}

/** How far apart one unit's periods lie in a list of states. */
type Layout = Pick<DispatchProblem, 'unitCount'>;

export function startsAt(
  { unitCount }: Layout,
  switching: Switching,
  running: Uint8Array,
  cell: number,
): boolean {
  return (
    running[cell] === 1 && (cell < unitCount ? switching.wasRunning === false : !running[cell - unitCount])
  );
}

/** The cap on a running unit's output because it has just started, or is about to stop. */
export function switchingLimit(
  layout: Layout,
  switching: Switching,
  running: Uint8Array,
  cell: number,
  stopLimit = switching.stopLimit,
): number {
  return Math.min(
    startsAt(layout, switching, running, cell) ? switching.startLimit : Infinity,
    running[cell + layout.unitCount] === 0 ? stopLimit : Infinity,
  );
}
