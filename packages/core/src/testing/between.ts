import type { Random } from '../random.js';

export function between(random: Random, from: number, to: number): number {
  return from + random() * (to - from);
}
