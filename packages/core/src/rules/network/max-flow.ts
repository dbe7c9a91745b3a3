import type { Checkpoint } from '../../checkpoint.js';

/** Arcs come in pairs: arc `a ^ 1` runs against arc `a`, and gains the room that `a` loses. */
export interface Arcs {
  /** The arcs that leave each node. */
  readonly leaving: readonly (readonly number[])[];
  readonly head: readonly number[];
  /** How much more each arc can carry. */
  readonly room: Float64Array;
}

/**
 * Moves as much as the arcs allow from nodes with a surplus to nodes with a negative one, by pushing and relabelling.
 * It changes `surplus` and the arcs' room in place, and returns what each pair of arcs carries along its first.
 */
export function pushSurplus(arcs: Arcs, surplus: Float64Array, checkpoint: Checkpoint): Float64Array {
  const { leaving, head, room } = arcs;
  const carried = new Float64Array(head.length / 2);
  for (;;) {
    checkpoint();
    // Surplus runs downhill. Heights are measured afresh after about as much work as that takes.
    const height = stepsFrom(arcs, surplus, -1, 0);
    const queue = [...height.keys()].filter((node) => surplus[node] > 0 && height[node] > 0);
    if (queue.length === 0) return carried;
    queue.sort((left, right) => height[right] - height[left]);
    for (let next = 0, work = 0; next < queue.length && work <= 2 * head.length; next++) {
      const node = queue[next];
      let lowest = Infinity;
      work += leaving[node].length;
      for (const arc of leaving[node]) {
        const end = head[arc];
        if (room[arc] <= 0 || height[end] < 0) continue;
        if (height[end] >= height[node]) lowest = Math.min(lowest, height[end]);
        else if (surplus[node] > 0) {
          const amount = Math.min(surplus[node], room[arc]);
          if (surplus[end] <= 0 && surplus[end] + amount > 0) queue.push(end);
          surplus[node] -= amount;
          surplus[end] += amount;
          room[arc] -= amount;
          room[arc ^ 1] += amount;
          carried[arc >> 1] += arc & 1 ? -amount : amount;
        }
      }
      if (surplus[node] <= 0 || lowest === Infinity) continue;
      height[node] = lowest + 1;
      queue.push(node);
    }
  }
}

/**
 * Over how many arcs with room each node is reached from a surplus (`sign` 1), or reaches a shortfall (`sign` −1),
 * of more than `least`; −1 where there is no way.
 */
export function stepsFrom(
  { leaving, head, room }: Arcs,
  surplus: Float64Array,
  sign: 1 | -1,
  least: number,
): Int32Array {
  const steps = new Int32Array(leaving.length).map((_, node) => (sign * surplus[node] > least ? 0 : -1));
  const queue: number[] = [];
  steps.forEach((count, node) => count === 0 && queue.push(node));
  for (const node of queue) {
    for (const arc of leaving[node]) {
      if (steps[head[arc]] >= 0 || room[sign > 0 ? arc : arc ^ 1] <= least) continue;
      steps[head[arc]] = steps[node] + 1;
      queue.push(head[arc]);
    }
  }
  return steps;
}
