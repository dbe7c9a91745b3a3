// What a case says of its network, by number instead of by name. It works out no flow.
import type { Case } from '../../case/schema.js';
import type { Line, Network } from './keys.js';

/** The least and the most MW on each line; infinite where unlimited. */
export interface LineLimits {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** Buses in sets, which are numbered in the order of their first buses. */
export interface Partition {
  readonly count: number;
  readonly of: Int32Array;
}

export interface Layout extends LineLimits {
  readonly network: Network;
  readonly lines: readonly Line[];
  readonly busCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly unitBus: Int32Array;
  /** The lines without a reactance. */
  readonly free: readonly number[];
  /** Buses joined by reactances. Only free flows pass between groups. */
  readonly groups: Partition;
}

export function layoutOf({ network: given, units }: Case): Layout {
  const network = given as Network;
  const { buses, lines = [] } = network;
  const places = new Map<string | undefined, number>();
  buses.forEach(({ name }, bus) => places.set(name, bus));
  const [from, to] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const [min, max] = [new Float64Array(lines.length), new Float64Array(lines.length)];
  const free: number[] = [];
  lines.forEach((line, index) => {
    from[index] = places.get(line.from) as number;
    to[index] = places.get(line.to) as number;
    min[index] = line.min ?? 0 - (line.limit ?? Infinity);
    max[index] = line.max ?? line.limit ?? Infinity;
    if (line.reactance === undefined) free.push(index);
  });
  const unitBus = new Int32Array(units.map(({ bus }) => places.get(bus) as number));
  const ends = { busCount: buses.length, from, to };
  const groups = partition(ends, (line) => lines[line].reactance !== undefined);
  return { network, lines, ...ends, min, max, unitBus, free, groups };
}

/** The sets of buses that the chosen lines hold together. */
export function partition(
  { busCount, from, to }: Pick<Layout, 'busCount' | 'from' | 'to'>,
  joins: (line: number) => boolean,
): Partition {
  const parent = new Int32Array(busCount).map((_, bus) => bus);
  const rootOf = (bus: number): number => {
    for (; parent[bus] !== bus; bus = parent[bus]) parent[bus] = parent[parent[bus]];
    return bus;
  };
  for (let line = 0; line < from.length; line++) {
    if (!joins(line)) continue;
    const [one, other] = [rootOf(from[line]), rootOf(to[line])];
    parent[Math.max(one, other)] = Math.min(one, other);
  }
  const of = new Int32Array(busCount);
  let count = 0;
  for (let bus = 0; bus < busCount; bus++) of[bus] = parent[bus] === bus ? count++ : of[parent[bus]];
  return { count, of };
}

export function membersOf({ count, of }: Partition): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  of.forEach((set, bus) => members[set].push(bus));
  return members;
}

export function totalsBy({ count, of }: Partition, byBus: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(count);
  for (let bus = 0; bus < of.length; bus++) totals[of[bus]] += byBus[bus];
  return totals;
}
