// Free flows that make the worst overload of any line as small as it can be, by the dual simplex method.
// The unknowns are the changes in the free flows and, last, that overload.
import { checkLimit, SNAP_MW } from '../../../limits.js';
import { inner } from '../../../lists.js';
import type { Layout } from '../layout.js';
import type { Outages } from '../outages.js';
import { intactLoadings, outageLoadings, type Loading } from './loadings.js';
import type { PowerFlow } from './power-flow.js';

// The method holds a square of this size, and a list of lines for each.
const MOST_FREE_FLOWS = 500;
const PIVOTS_PER_UNKNOWN = 200;
const LEAST_RATE = 1e-9;

/** A limit that the unknowns are `excess` beyond, and how that grows with each. */
interface Breach {
  readonly excess: number;
  readonly slopes: Float64Array;
}

/** The unknowns times `slopes` add up to at most `room`. */
interface FixedLimit {
  readonly slopes: Float64Array;
  readonly room: number;
}

/** A way off one of the limits that hold the unknowns, along all the others. At first they are only pinned, and may go either way. */
interface Edge {
  direction: Float64Array;
  isPin: boolean;
}

/** `start` has a flow for every line. Its free flows keep their limits, and each group keeps the balance that they give it. */
export function easeOverloads(
  layout: Layout,
  outages: Outages,
  network: PowerFlow,
  start: Float64Array,
): Float64Array {
  const { free } = layout;
  checkLimit(free.length, MOST_FREE_FLOWS, 'free flows to find beside overloaded lines', 'flows');
  const effects = free.map((line) => {
    const effect = network.transfer(line).map((share) => -share);
    effect[line] = 1;
    return effect;
  });
  const unknowns = new Float64Array(free.length + 1);
  const edges = Array.from(unknowns, (_, index): Edge => ({
    direction: unknowns.map((_zero, at) => Number(at === index)),
    isPin: index < free.length,
  }));
  const fixed = fixedLimits(layout, start);
  let best = { flows: start, excess: Infinity };
  for (let pivots = 0; pivots < PIVOTS_PER_UNKNOWN * unknowns.length; pivots++) {
    let breach = worstOf(
      fixed.map(({ slopes, room }) => ({ slopes, excess: inner(slopes, unknowns) - room })),
    );
    if (!breach || breach.excess <= SNAP_MW) {
      const flows = start.slice();
      effects.forEach((effect, index) => addTo(flows, unknowns[index], effect));
      const worst = worstOf([
        ...intactLoadings(layout, flows),
        ...outageLoadings(layout, outages, network, [flows])[0],
      ]);
      const excess = worst?.excess ?? 0;
      if (excess < best.excess) best = { flows, excess };
      if (!worst || excess <= unknowns[free.length] + SNAP_MW) break;
      breach = { excess: excess - unknowns[free.length], slopes: slopesOf(worst, effects) };
    }
    if (!pivot(unknowns, edges, breach, pivots)) break;
  }
  return best.flows;
}

function worstOf<Entry extends { excess: number }>(entries: readonly Entry[]): Entry | undefined {
  return entries.reduce((worst, entry) => (entry.excess > worst.excess ? entry : worst), entries[0]);
}

/** What may not give way: each free flow's own limits, and each group's net import. */
function fixedLimits({ free, from, to, min, max, groups }: Layout, start: Float64Array): FixedLimit[] {
  const both = (slopeOf: (line: number) => number, above: number, below: number): FixedLimit[] => {
    const slopes = Float64Array.of(...free.map(slopeOf), 0);
    return [
      { slopes, room: above },
      { slopes: slopes.map((slope) => -slope), room: below },
    ];
  };
  const tied = new Set(free.flatMap((line) => [groups.of[from[line]], groups.of[to[line]]]));
  return [
    ...free.flatMap((own) =>
      both((line) => Number(line === own), max[own] - start[own], start[own] - min[own]),
    ),
    ...[...tied].flatMap((group) =>
      both((line) => Number(groups.of[to[line]] === group) - Number(groups.of[from[line]] === group), 0, 0),
    ),
  ];
}

function slopesOf(
  { line, lost = line, share = 0, flow, min, max }: Loading,
  effects: Float64Array[],
): Float64Array {
  const side = flow - max > min - flow ? 1 : -1;
  return Float64Array.of(...effects.map((effect) => side * (effect[line] + share * effect[lost])), -1);
}

/** Mends the breach along the edge that raises the overload least. False if none mends it. */
function pivot(unknowns: Float64Array, edges: Edge[], { excess, slopes }: Breach, count: number): boolean {
  const rates = edges.map(({ direction }) => -inner(slopes, direction));
  let chosen = { index: -1, rise: Infinity, merit: 0 };
  edges.forEach(({ direction, isPin }, index) => {
    const rate = isPin ? Math.abs(rates[index]) : rates[index];
    if (rate <= LEAST_RATE) return;
    const raised = direction[unknowns.length - 1];
    const rise = isPin || raised < Number.EPSILON ? 0 : raised / rate;
    // Most edges tie at 0. A steep one is safest, and the wobble keeps the choice from going round in a circle.
    const merit = rate * (1.1 + Math.sin(count * count + index));
    if (rise < chosen.rise || (rise === chosen.rise && merit > chosen.merit)) chosen = { index, rise, merit };
  });
  if (chosen.index < 0) return false;
  const direction = edges[chosen.index].direction.map((value) => value / rates[chosen.index]);
  addTo(unknowns, excess, direction);
  edges.forEach((edge, index) => addTo(edge.direction, -rates[index], direction));
  edges[chosen.index] = { direction, isPin: false };
  return true;
}

function addTo(target: Float64Array, factor: number, added: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * added[at];
}
