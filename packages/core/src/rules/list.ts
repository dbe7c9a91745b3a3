import type { Case } from '../case/schema.js';
import { balance } from './balance/index.js';
import { commitment } from './commitment/index.js';
import { constraints } from './constraints/index.js';
import type { Rule } from './contract.js';
import { emissions } from './emissions/index.js';
import { limits } from './limits/index.js';
import { network } from './network/index.js';
import { ramps } from './ramps/index.js';
import { reserves } from './reserves/index.js';
import { storage } from './storage/index.js';
import { zones } from './zones/index.js';

/** Every rule of the model. The verifier, the compiled problem and results all follow this list. */
export const RULES: readonly Rule[] = [
  balance,
  limits,
  ramps,
  zones,
  reserves,
  emissions,
  constraints,
  network,
  commitment,
  storage,
];

const rulesByCase = new WeakMap<Case, readonly Rule[]>();

export function rulesOf(dispatchCase: Case): readonly Rule[] {
  const known = rulesByCase.get(dispatchCase);
  if (known) return known;
  const rules = RULES.filter((rule) => rule.usedBy?.(dispatchCase) ?? true);
  // A solve freezes its case and asks several times. Any other case may yet change.
  const { units } = dispatchCase;
  if (Object.isFrozen(dispatchCase) && Object.isFrozen(units) && Object.isFrozen(units[0]))
    rulesByCase.set(dispatchCase, rules);
  return rules;
}
