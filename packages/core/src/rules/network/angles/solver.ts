// Bus angles for given injections. They are only a guess: whoever asks works out the flows, and checks each bus's balance.
import type { Checkpoint } from '../../../checkpoint.js';
import { inner } from '../../../lists.js';
import type { Network } from '../keys.js';
import type { Layout } from '../layout.js';
import { factorise, type Factor } from './factor.js';

// One run of conjugate gradients stops at this share of the squared residual, and the caller's refinement does the rest.
const GRADIENT_GAIN = 1e-16;
const MOST_GRADIENT_STEPS = 1000;

// A solve freezes its case, and asks again for each dispatch that it verifies.
const factorsByNetwork = new WeakMap<Network, Factor>();

export class AngleSolver {
  private readonly layout: Layout;
  private readonly susceptance: Float64Array;
  private readonly checkpoint: Checkpoint;
  private known: Factor | undefined;

  /** `susceptance` is in MW for each radian, and 0 for a free flow. */
  constructor(layout: Layout, susceptance: Float64Array, checkpoint: Checkpoint) {
    this.layout = layout;
    this.susceptance = susceptance;
    this.checkpoint = checkpoint;
    this.known = factorsByNetwork.get(layout.network);
  }

  /** One bus of each group. Its angle is 0, and it takes up what the others inject. */
  get references(): readonly number[] {
    return this.factor.references;
  }

  /** Turns injections into angles, in place. */
  solve(values: Float64Array): void {
    this.checkpoint();
    if (this.factor.isComplete) this.factor.substitute(values);
    else this.conjugateGradients(values);
  }

  private get factor(): Factor {
    if (this.known) return this.known;
    const { network, lines, busCount, from, to } = this.layout;
    this.known = factorise(busCount, from, to, this.susceptance, this.checkpoint);
    if ([network, lines, lines[0]].every(Object.isFrozen)) factorsByNetwork.set(network, this.known);
    return this.known;
  }

  private conjugateGradients(angles: Float64Array): void {
    const { susceptance, factor } = this;
    const { from, to } = this.layout;
    const residual = angles.slice();
    const [direction, guess, outflow] = [0, 1, 2].map(() => new Float64Array(angles.length));
    angles.fill(0);
    for (let count = 0, first = 0, last = Infinity; count < MOST_GRADIENT_STEPS; count++) {
      this.checkpoint();
      guess.set(residual);
      factor.substitute(guess);
      const size = inner(residual, guess);
      first ||= size;
      if (!(Math.abs(size) > GRADIENT_GAIN * Math.abs(first))) return;
      for (let bus = 0; bus < angles.length; bus++)
        direction[bus] = guess[bus] + (size / last) * direction[bus];
      outflow.fill(0);
      for (let line = 0; line < susceptance.length; line++) {
        const flow = susceptance[line] * (direction[from[line]] - direction[to[line]]);
        outflow[from[line]] += flow;
        outflow[to[line]] -= flow;
      }
      const length = size / inner(direction, outflow);
      for (let bus = 0; bus < angles.length; bus++) {
        angles[bus] += length * direction[bus];
        residual[bus] -= length * outflow[bus];
      }
      last = size;
    }
  }
}
