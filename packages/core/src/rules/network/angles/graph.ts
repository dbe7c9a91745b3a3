/** The rank of a bus that waits until no other is left. Other ranks count neighbours. */
export const LAST = 1024;

const GONE = -1;
// A list is tidied when that costs no more than this many times the entries just added, so that a hub is not walked for every spoke.
const TIDYING_EFFORT = 16;

/** The buses that are still to be eliminated, queued by their number of neighbours. */
export class Graph {
  /** Twice the joins between the buses that are left, and a little more until they are tidied. */
  entries = 0;
  /** Until they are tidied, these may repeat a bus or name one that is gone. */
  private readonly neighbours: number[][] = [];
  private readonly weights: number[][] = [];
  private readonly liveEntries: Int32Array;
  private readonly tidyLength: Int32Array;
  private readonly rank: Int32Array;
  private readonly place: Int32Array;
  private readonly queues: (number[] | undefined)[] = new Array(LAST + 1);
  private lowest = 0;

  constructor(size: number) {
    for (let bus = 0; bus < size; bus++) {
      this.neighbours.push([]);
      this.weights.push([]);
    }
    this.liveEntries = new Int32Array(size);
    this.tidyLength = new Int32Array(size);
    this.rank = new Int32Array(size);
    this.place = new Int32Array(size);
  }

  join(one: number, other: number, weight: number): void {
    this.neighbours[one].push(other);
    this.weights[one].push(weight);
    this.liveEntries[one]++;
    this.neighbours[other].push(one);
    this.weights[other].push(weight);
    this.liveEntries[other]++;
    this.entries += 2;
  }

  /** Queues a bus afresh, after it gained about `added` entries. */
  enqueue(bus: number, added: number): void {
    const { length } = this.neighbours[bus];
    if (length <= TIDYING_EFFORT * added || length >= 2 * this.tidyLength[bus]) this.tidy(bus);
    this.setRank(bus, Math.min(this.liveEntries[bus], LAST - 1));
  }

  postpone(bus: number): void {
    this.setRank(bus, LAST);
  }

  /** The bus of the lowest rank. The caller removes or postpones it. */
  next(): { bus: number; rank: number; neighbours: number[]; weights: number[] } {
    for (;;) {
      const bus = this.queues[this.lowest]?.pop();
      if (bus === undefined) this.lowest++;
      else if (this.rank[bus] === this.lowest) {
        this.tidy(bus);
        return { bus, rank: this.lowest, neighbours: this.neighbours[bus], weights: this.weights[bus] };
      }
    }
  }

  remove(bus: number): void {
    this.rank[bus] = GONE;
    for (const neighbour of this.neighbours[bus]) this.liveEntries[neighbour]--;
    this.entries -= 2 * this.neighbours[bus].length;
    this.neighbours[bus] = this.weights[bus] = [];
  }

  private setRank(bus: number, rank: number): void {
    this.rank[bus] = rank;
    (this.queues[rank] ??= []).push(bus);
    this.lowest = Math.min(this.lowest, rank);
  }

  private tidy(bus: number): void {
    const { place, rank } = this;
    const [neighbours, weights] = [this.neighbours[bus], this.weights[bus]];
    let kept = 0;
    for (let at = 0; at < neighbours.length; at++) {
      const neighbour = neighbours[at];
      if (rank[neighbour] === GONE) continue;
      if (place[neighbour] < kept && neighbours[place[neighbour]] === neighbour) {
        weights[place[neighbour]] += weights[at];
      } else {
        neighbours[kept] = neighbour;
        weights[kept] = weights[at];
        place[neighbour] = kept++;
      }
    }
    if (kept < neighbours.length) neighbours.length = weights.length = kept;
    this.entries += kept - this.liveEntries[bus];
    this.liveEntries[bus] = this.tidyLength[bus] = kept;
  }
}
