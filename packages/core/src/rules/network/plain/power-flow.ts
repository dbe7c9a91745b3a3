// The verifier's DC power flow. It takes angles as a guess, and holds the flows to Kirchhoff's laws by its own sums.
import type { Checkpoint } from '../../../checkpoint.js';
import { AngleSolver } from '../angles/solver.js';
import { membersOf, totalsBy, type Layout } from '../layout.js';
import { cancellingError } from '../wording.js';

// As shares of all that is injected: what may stay unbalanced, and a flow that only a singular network gives.
const BALANCED = 1e-14;
const UNBOUNDED = 1e8;
const MOST_PASSES = 10;

export interface PowerFlow {
  /** MW on every line, for each bus's output less load and the free flows, which are read from `chosen`. */
  flows(surplus: ArrayLike<number>, chosen: ArrayLike<number>): Float64Array;
  /** MW on the lines with a reactance when 1 MW enters at one end of a line and leaves at the other. */
  transfer(line: number): Float64Array;
  /** The share of a line's flow that each other line gains when it is lost. */
  takeover(lost: number): Float64Array;
}

export function powerFlow(layout: Layout, checkpoint: Checkpoint): PowerFlow {
  const { network, lines, busCount, from, to, free, groups } = layout;
  const weights = new Float64Array(
    lines.map(({ reactance }) => (reactance ? (network.baseMVA ?? 100) / reactance : 0)),
  );
  const grounds = membersOf(groups).map(([first]) => first);
  const solver = new AngleSolver(layout, weights, checkpoint);
  /** Each group's ground takes up what its other buses inject. */
  const anglesOf = (injections: Float64Array): Float64Array => {
    const values = injections.slice();
    totalsBy(groups, injections).forEach((total, group) => (values[grounds[group]] -= total));
    solver.solve(values);
    return values;
  };
  const unbalanced = (injections: Float64Array): number => {
    let sum = 0;
    for (const ground of grounds) injections[ground] = 0;
    for (let bus = 0; bus < busCount; bus++) sum += Math.abs(injections[bus]);
    return sum;
  };
  const send = (injections: Float64Array, flows: Float64Array, line: number, power: number): void => {
    flows[line] += power;
    injections[from[line]] -= power;
    injections[to[line]] += power;
  };

  /** Ends only when Kirchhoff's current law holds at every bus, so the angles need not be trusted. */
  function spread(
    injections: Float64Array,
    flows: Float64Array = new Float64Array(lines.length),
  ): Float64Array {
    const injected = unbalanced(injections);
    for (let pass = 0; !(unbalanced(injections) <= BALANCED * injected); pass++) {
      const angles = anglesOf(injections);
      let isBounded = pass < MOST_PASSES;
      for (let line = 0; line < weights.length; line++) {
        const power = weights[line] * (angles[from[line]] - angles[to[line]]);
        send(injections, flows, line, power);
        isBounded &&= Math.abs(power) < UNBOUNDED * injected;
      }
      if (!isBounded) throw cancellingError(layout, flows);
    }
    return flows;
  }

  function transfer(line: number): Float64Array {
    const injections = new Float64Array(busCount);
    injections[from[line]] = 1;
    injections[to[line]] = -1;
    return spread(injections);
  }

  // A dispatch may happen to put nothing on a loop whose reactances cancel, and its flow would be open all the same.
  if (weights.some((weight) => weight < 0))
    spread(new Float64Array(busCount).map((_, bus) => Math.cos(bus * bus)));
  return {
    transfer,
    flows(surplus, chosen) {
      const [injections, flows] = [Float64Array.from(surplus), new Float64Array(lines.length)];
      for (const line of free) send(injections, flows, line, chosen[line]);
      lines.forEach(
        ({ shift }, line) => shift && send(injections, flows, line, -weights[line] * shift * (Math.PI / 180)),
      );
      return spread(injections, flows);
    },
    takeover(lost) {
      const shares = transfer(lost);
      const elsewhere = 1 - shares[lost];
      shares[lost] = 0;
      for (let line = 0; line < shares.length; line++) {
        if (!(Math.abs(shares[line]) < UNBOUNDED * Math.abs(elsewhere)))
          throw cancellingError(layout, shares, lost);
      }
      for (let line = 0; line < shares.length; line++) shares[line] /= elsewhere;
      return shares;
    },
  };
}
