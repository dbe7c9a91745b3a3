import { demandsOf, periodPrefix } from '../../case/access.js';
import { megawatts } from '../../text.js';
import type { Schedule } from '../../verify/schedule.js';
import type { Findings } from '../contract.js';
import type { Loss } from './keys.js';

export function check({ case: dispatchCase, outputs, tolerance }: Schedule): Findings {
  const demands = demandsOf(dispatchCase);
  const details = outputs.map((period) => ({ loss: lossOf(dispatchCase.loss, period) }));
  const violations = outputs.flatMap((period, index) => {
    const needed = demands[index] + details[index].loss;
    const surplus = period.reduce((sum, output) => sum + output, 0) - needed;
    const amount = Math.abs(surplus);
    if (amount <= tolerance) return [];
    const side = surplus > 0 ? 'above' : 'short of';
    const target = dispatchCase.loss ? 'demand plus loss' : 'demand';
    const message = `${periodPrefix(dispatchCase, index)}output is ${megawatts(amount)} ${side} ${target} (${megawatts(needed)})`;
    return [{ constraint: 'balance', period: index + 1, amount, message }];
  });
  return { violations, details };
}

/** Transmission loss in MW. */
export function lossOf(loss: Loss | undefined, outputs: readonly number[]): number {
  if (!loss) return 0;
  const base = loss.baseMVA ?? 1;
  const perUnit = outputs.map((output) => output / base);
  let total = loss.B00 ?? 0;
  for (let i = 0; i < perUnit.length; i++) {
    const row = loss.B[i];
    let weight = loss.B0?.[i] ?? 0;
    for (let j = 0; j < perUnit.length; j++) weight += row[j] * perUnit[j];
    total += weight * perUnit[i];
  }
  return total * base;
}
