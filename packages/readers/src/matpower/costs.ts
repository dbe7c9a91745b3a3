import type { Commitment, Segment, Unit } from '@valvepoint/core';
import { refuse } from '../input/faults.js';
import type { MatrixRow } from './row.js';

const PIECEWISE_LINEAR = 1;
const POLYNOMIAL = 2;
const FIRST_PARAMETER = 5;

/** One row of `mpc.gencost` as a unit's cost over its limits. */
export function costOf(row: MatrixRow, pmin: number, pmax: number): Pick<Unit, 'a' | 'b' | 'c' | 'segments'> {
  const model = row.at(1, 'MODEL');
  const count = row.at(4, 'NCOST');
  if (model !== PIECEWISE_LINEAR && model !== POLYNOMIAL)
    refuse(`${row.place}: cost model ${model} is not known; expected 1 (piecewise linear) or 2 (polynomial)`);
  if (model === PIECEWISE_LINEAR && count < 2)
    refuse(`${row.place}: NCOST is ${count}, but a piecewise-linear cost needs at least 2 points`);
  const needed = model === POLYNOMIAL ? count : 2 * count;
  if (!Number.isInteger(count) || count < 0 || FIRST_PARAMETER - 1 + needed > row.width)
    refuse(
      `${row.place}: NCOST is ${count}, which does not fit the ${row.width - FIRST_PARAMETER + 1} figures that follow`,
    );
  const parameters = Array.from({ length: needed }, (_, index) => row.at(FIRST_PARAMETER + index, 'COST'));
  if (model === PIECEWISE_LINEAR) return { segments: segmentsThrough(parameters, pmin, pmax, row.place) };

  const rising = parameters.toReversed();
  const degree = rising.findLastIndex((coefficient) => coefficient !== 0);
  if (degree > 2)
    refuse(
      `${row.place}: a polynomial cost of degree ${degree}${degree === 3 ? ' (cubic)' : ''} cannot be represented; costs go up to P²`,
    );
  const [a = 0, b = 0, c = 0] = rising;
  return { a, b, c };
}

export function commitmentOf(row: MatrixRow): Commitment {
  const [cost, stopCost] = [row.at(2, 'STARTUP'), row.at(3, 'SHUTDOWN')];
  return {
    ...(cost !== 0 && { startCosts: [{ afterHours: 0, cost }] }),
    ...(stopCost !== 0 && { stopCost }),
  };
}

/** As in MATPOWER, the first and last pieces run on to the unit's limits. */
export function segmentsThrough(points: number[], pmin: number, pmax: number, place: string): Segment[] {
  const segments: Segment[] = [];
  for (let at = 0; at + 3 < points.length; at += 2) {
    const [fromPower, fromCost, toPower, toCost] = points.slice(at, at + 4);
    if (toPower <= fromPower)
      refuse(
        `${place}: the outputs of a piecewise-linear cost must rise, but ${toPower} follows ${fromPower}`,
      );
    const from = at === 0 ? pmin : Math.max(pmin, fromPower);
    const to = at + 4 === points.length ? pmax : Math.min(pmax, toPower);
    const slope = (toCost - fromCost) / (toPower - fromPower);
    if (from < to || (from === to && pmin === pmax && segments.length === 0))
      segments.push({ pmin: from, pmax: to, a: fromCost - slope * fromPower, b: slope, c: 0 });
  }
  return segments;
}
