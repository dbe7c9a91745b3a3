import type { Loss } from './keys.js';

/** Each unit's 1 / (1 − ∂loss/∂P); null where one more MW delivers nothing at all. */
export function penaltyFactors(loss: Loss, outputs: readonly number[]): (number | null)[] {
  const base = loss.baseMVA ?? 1;
  const slopes = outputs.map((_, unit) => loss.B0?.[unit] ?? 0);
  for (let i = 0; i < outputs.length; i++) {
    const row = loss.B[i];
    const own = outputs[i] / base;
    let across = 0;
    for (let j = 0; j < outputs.length; j++) {
      across += row[j] * outputs[j];
      slopes[j] += row[j] * own;
    }
    slopes[i] += across / base;
  }
  return slopes.map((slope) => (slope === 1 ? null : 1 / (1 - slope)));
}
