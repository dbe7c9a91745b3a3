import type { Curvature } from '@valvepoint/algorithms-exact';
import { lossAt, term, type DispatchProblem } from '@valvepoint/core';
import { balanceLink, type Link } from './links.js';

/**
 * One side of a period's balance with losses, exact at `outputs` and a relaxation elsewhere. Less a diagonal, the loss
 * is convex (`below`) or concave (`above`), so a tangent plane plus that diagonal bounds it, with one term a unit.
 */
export function lossLink(
  { fleet, demand }: DispatchProblem,
  curvature: Curvature,
  side: 'below' | 'above',
  period: number,
  outputs: Float64Array,
): Link {
  const slopes = new Float64Array(outputs.length);
  let needed = demand[period] + lossAt(fleet.loss!, outputs, slopes);
  const terms = Array.from(outputs, (output, unit) => {
    const own = curvature[side][unit];
    needed += (own * output - slopes[unit]) * output;
    return term(unit, { b: 1 - slopes[unit] + 2 * own * output, c: -own });
  });
  return side === 'below'
    ? balanceLink(period, terms, needed, Infinity)
    : balanceLink(period, terms, -Infinity, needed);
}
