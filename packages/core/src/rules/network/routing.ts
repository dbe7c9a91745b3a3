// Power sent over lines as if each flow could be chosen. What cannot be delivered so cannot be delivered at all.
import type { Checkpoint } from '../../checkpoint.js';
import { SNAP_MW } from '../../limits.js';
import { membersOf, partition, totalsBy, type Layout, type Partition } from './layout.js';
import { pushSurplus, stepsFrom } from './max-flow.js';

/** Buses that are left short, or with too much, though every line around them is at its limit. */
export interface Pocket {
  readonly buses: readonly number[];
  /** None for a whole island. */
  readonly border: readonly number[];
  readonly megawatts: number;
}

export interface Routing {
  /** MW, one a line; 0 within a set. */
  readonly flows: Float64Array;
  /** Those that are more than `tolerance` MW short (`sign` −1) or over (1), worst first. */
  pockets(sign: 1 | -1, tolerance: number): Pocket[];
}

/** Routes each bus's surplus in MW over the lines between `sets`, within each of which power moves freely. */
export function route(
  layout: Layout,
  sets: Partition,
  busSurplus: ArrayLike<number>,
  checkpoint: Checkpoint,
): Routing {
  const { from, to, min, max } = layout;
  const surplus = totalsBy(sets, busSurplus);
  const flows = new Float64Array(from.length);
  const leaving = Array.from({ length: sets.count }, (): number[] => []);
  const [between, head, room]: number[][] = [[], [], []];
  for (let line = 0; line < from.length; line++) {
    const [start, end] = [sets.of[from[line]], sets.of[to[line]]];
    if (start === end) continue;
    flows[line] = Math.min(Math.max(0, min[line]), max[line]);
    surplus[start] -= flows[line];
    surplus[end] += flows[line];
    between.push(line);
    leaving[start].push(head.push(end) - 1);
    leaving[end].push(head.push(start) - 1);
    room.push(max[line] - flows[line], flows[line] - min[line]);
  }
  const arcs = { leaving, head, room: new Float64Array(room) };
  pushSurplus(arcs, surplus, checkpoint).forEach((carried, pair) => (flows[between[pair]] += carried));

  function pockets(sign: 1 | -1, tolerance: number): Pocket[] {
    if (surplus.reduce((sum, left) => sum + Math.max(0, sign * left), 0) <= tolerance) return [];
    const steps = stepsFrom(arcs, surplus, sign, Math.min(SNAP_MW, tolerance));
    const isInside = (bus: number): boolean => steps[sets.of[bus]] >= 0;
    const parts = partition(layout, (line) => isInside(from[line]) && isInside(to[line]));
    const found = membersOf(parts).map((buses) => ({ buses, border: [] as number[], megawatts: 0 }));
    for (const pocket of found) {
      if (!isInside(pocket.buses[0])) continue;
      for (const set of new Set(pocket.buses.map((bus) => sets.of[bus])))
        pocket.megawatts += sign * surplus[set];
    }
    for (const line of between) {
      if (isInside(from[line]) === isInside(to[line])) continue;
      found[parts.of[isInside(from[line]) ? from[line] : to[line]]].border.push(line);
    }
    return found
      .filter(({ megawatts }) => megawatts > tolerance)
      .sort((left, right) => right.megawatts - left.megawatts);
  }
  return { flows, pockets };
}
