// The balance is the one row that every solver has built in. Its only figures besides demand are the loss's.
import type { Case } from '../../case/schema.js';
import type { LossModel } from '../../model/fleet.js';
import type { Formulation } from '../contract.js';
import type { Loss } from './keys.js';
import { penaltyFactors } from './result.js';

export function formulate({ loss }: Case): Formulation {
  if (!loss) return {};
  return {
    features: ['losses'],
    result: ({ dispatch }) => ({ penaltyFactors: penaltyFactors(loss, dispatch) }),
  };
}

export function compileLoss({ B, B0, B00 = 0, baseMVA = 1 }: Loss): LossModel {
  const size = B.length;
  const quadratic = new Float64Array(size * size);
  B.forEach((row, index) => quadratic.set(row, index * size));
  // In tiles, because walking whole columns of a large matrix misses the cache at every step.
  const tile = 32;
  for (let left = 0; left < size; left += tile) {
    for (let i = left; i < size; i++) {
      const end = Math.min(left + tile, i + 1);
      for (let j = left; j < end; j++) {
        const mean = (quadratic[i * size + j] + quadratic[j * size + i]) / (2 * baseMVA);
        quadratic[i * size + j] = quadratic[j * size + i] = mean;
      }
    }
  }
  return { quadratic, linear: B0 ? Float64Array.from(B0) : new Float64Array(size), constant: B00 * baseMVA };
}
