import { VACANT } from '../master/vertex.js';
import { divides, halveWidest, type BoxBound } from '../relaxation/box-bound.js';
import type { LossRows } from './loss-rows.js';
import type { RelaxedRows } from './relaxed-rows.js';

interface CoupledBound extends BoxBound {
  readonly expansion: LossRows | undefined;
  readonly relaxed: RelaxedRows;
  readonly unmended: boolean;
}

/**
 * Splits the unit that is furthest above its supporting line, unless the loss expansion is the larger error.
 * A row that has no price shows in neither, so where such a row is what spoils the solution, its worst unit is split.
 */
export function chooseSplit(relaxation: CoupledBound): void {
  const { box, expansion, expansionCost } = relaxation;
  const { dual, outputs } = relaxation.relaxed;
  const split = (unit: number, at: number): boolean => {
    if (!divides(box, unit, at)) return false;
    relaxation.splitUnit = unit;
    relaxation.splitAt = at;
    return true;
  };
  relaxation.splitUnit = -1;
  let furthest = 0;
  for (const point of expansion ? [outputs, expansion.centre.point] : [outputs]) {
    for (let unit = 0; unit < point.length; unit++) {
      const height = dual.height(unit, point[unit]);
      if (height > furthest && split(unit, point[unit])) furthest = height;
    }
  }
  if (furthest === Infinity) return;
  const [unit, miss] = relaxation.unmended || expansionCost === Infinity ? worstMixed(relaxation) : [-1, 0];
  if (miss > (expansion?.error ?? 0) && split(unit, outputs[unit])) return;
  if (expansion && furthest < expansionCost / 4) split(expansion.culprit, expansion.between);
  if (relaxation.splitUnit < 0) halveWidest(relaxation);
}

/** The unit whose mixture most flatters a row that its mean output then breaks, and by how many MW. */
function worstMixed({ relaxed: { table, dual, outputs } }: CoupledBound): [unit: number, miss: number] {
  const { points, key, member } = dual.master.vertex;
  const values = new Float64Array(table.count);
  table.evaluate(dual.mixture, values);
  let worst: [number, number] = [-1, 0];
  table.curvedRows.forEach((row, place) => {
    const side = Math.sign(
      Math.max(0, values[row] - table.max[row]) - Math.max(0, table.min[row] - values[row]),
    );
    const partAt = (point: number): number => points.curved[point * points.curvedCount + place];
    const mixed = new Map<number, number>();
    member.forEach((point, index) => {
      const unit = points.variableOf(point);
      if (point === VACANT || unit >= outputs.length) return;
      const move = dual.master.weights[index] * (partAt(point) - partAt(key[unit]));
      mixed.set(unit, (mixed.get(unit) ?? partAt(key[unit])) + move);
    });
    for (const [unit, part] of mixed) {
      const miss = side * (table.curvedPart(unit, place, outputs[unit]) - part);
      if (miss > table.rounding[row] && miss / table.steepness[row] > worst[1])
        worst = [unit, miss / table.steepness[row]];
    }
  });
  return worst;
}
