// The susceptance matrix as LDLᵀ, with the bus that has the fewest neighbours eliminated first.
import type { Checkpoint } from '../../../checkpoint.js';
import { createRandom, type Random } from '../../../random.js';
import { Graph, LAST } from './graph.js';

export interface Factor {
  /** False if it is only near the matrix, and so serves to precondition an iteration. */
  readonly isComplete: boolean;
  /** The last bus of each group. Its angle is 0, and it takes up what the others inject. */
  readonly references: readonly number[];
  /** Turns injections into angles, in place. */
  substitute(values: Float64Array): void;
}

// Joining all pairs of neighbours can take memory as the square of the network. Past either limit, only small sets are.
const MOST_PAIRS = 20_000_000;
const MOST_ENTRIES = 1_000_000;
const ALWAYS_MESHED = 4;
// Negative reactances can cancel a pivot. Below this share of its parts, the bus waits for its neighbours to go first.
const SAFE_PIVOT = 1e-3;
// If it has to go all the same, its pivot is raised to this share, and refinement takes the error out.
const LEAST_PIVOT = 1e-6;
const BUSES_A_CHECKPOINT = 256;

export function factorise(
  size: number,
  from: Int32Array,
  to: Int32Array,
  susceptance: Float64Array,
  checkpoint: Checkpoint,
): Factor {
  const graph = new Graph(size);
  susceptance.forEach((weight, line) => weight !== 0 && graph.join(from[line], to[line], weight));
  for (let bus = 0; bus < size; bus++) graph.enqueue(bus, 0);
  const rounding = Number.EPSILON * susceptance.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const [order, start, inverse] = [new Int32Array(size), new Int32Array(size + 1), new Float64Array(size)];
  const [targets, shares, references]: number[][] = [[], [], []];
  let random: Random | undefined;
  for (let done = 0, pairs = 0; done < size;) {
    if (done % BUSES_A_CHECKPOINT === 0) checkpoint();
    const { bus, rank, neighbours, weights } = graph.next();
    let [pivot, parts] = [0, 0];
    for (const weight of weights) [pivot, parts] = [pivot + weight, parts + Math.abs(weight)];
    if (neighbours.length === 0) references.push(bus);
    else if (Math.abs(pivot) <= SAFE_PIVOT * parts) {
      if (rank !== LAST) {
        graph.postpone(bus);
        continue;
      }
      const raise = Math.abs(pivot) > LEAST_PIVOT * parts ? 0 : 2 * LEAST_PIVOT * parts || rounding;
      weights[0] += raise;
      pivot += raise;
    }
    neighbours.forEach((neighbour, at) => {
      targets.push(neighbour);
      shares.push(weights[at] / pivot);
    });
    order[done] = bus;
    inverse[done] = neighbours.length === 0 ? 0 : 1 / pivot;
    start[++done] = targets.length;
    graph.remove(bus);
    pairs += (neighbours.length * (neighbours.length - 1)) / 2;
    const isMeshed =
      (!random && pairs <= MOST_PAIRS && graph.entries <= MOST_ENTRIES) || neighbours.length <= ALWAYS_MESHED;
    if (isMeshed) joinAll(graph, neighbours, weights, pivot);
    else joinSome(graph, neighbours, weights, pivot, (random ??= createRandom(0, 'network')));
    for (const neighbour of neighbours) graph.enqueue(neighbour, isMeshed ? neighbours.length : 1);
  }
  const columns = {
    order,
    start,
    inverse,
    targets: new Int32Array(targets),
    shares: new Float64Array(shares),
  };
  return { isComplete: !random, references, substitute: substitution(columns) };
}

function joinAll(graph: Graph, neighbours: number[], weights: number[], pivot: number): void {
  for (let one = 1; one < neighbours.length; one++) {
    for (let other = 0; other < one; other++)
      graph.join(neighbours[one], neighbours[other], (weights[one] * weights[other]) / pivot);
  }
}

/** A random tree whose mean is the full mesh, after Kyng and Sachdeva's approximate elimination. */
function joinSome(
  graph: Graph,
  neighbours: number[],
  weights: number[],
  pivot: number,
  random: Random,
): void {
  const strongestFirst = weights.map((_, at) => at).sort((left, right) => weights[right] - weights[left]);
  let sum = 0;
  const sums = strongestFirst.map((at) => (sum += weights[at]));
  for (let place = 1; place < sums.length; place++) {
    const stronger = sums[place - 1];
    const drawn = random() * stronger;
    let [low, high] = [0, place - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sums[middle] < drawn) low = middle + 1;
      else high = middle;
    }
    const own = strongestFirst[place];
    graph.join(neighbours[own], neighbours[strongestFirst[low]], (weights[own] * stronger) / pivot);
  }
}

interface Columns {
  readonly order: Int32Array;
  /** The bus eliminated at `step` passes `shares` to `targets`, at the places start[step] up to start[step + 1]. */
  readonly start: Int32Array;
  readonly targets: Int32Array;
  readonly shares: Float64Array;
  /** One over each step's pivot. */
  readonly inverse: Float64Array;
}

function substitution({ order, start, targets, shares, inverse }: Columns): Factor['substitute'] {
  return (values) => {
    for (let step = 0; step < order.length; step++) {
      const value = values[order[step]];
      if (value === 0) continue;
      for (let at = start[step]; at < start[step + 1]; at++) values[targets[at]] += shares[at] * value;
    }
    for (let step = order.length - 1; step >= 0; step--) {
      let angle = values[order[step]] * inverse[step];
      for (let at = start[step]; at < start[step + 1]; at++) angle += shares[at] * values[targets[at]];
      values[order[step]] = angle;
    }
  };
}
