import type { Case } from '../case/schema.js';
import { NEVER_STOPS, type Checkpoint } from '../checkpoint.js';
import type { Feature } from '../problem/features.js';
import type { Formulation } from '../rules/contract.js';
import { rulesOf } from '../rules/list.js';
import type { Windows } from './windows.js';

/** A rule of one case as solvers see it, with every feature that it asks of them. */
export interface Formulated extends Formulation {
  readonly name: string;
  readonly features: readonly Feature[];
}

const IMPLIED_FEATURES: Partial<Record<keyof Formulation, Feature>> = {
  narrow: 'period-limits',
  surcharges: 'surcharges',
  rows: 'rows',
  totals: 'rows',
  freeFlows: 'network',
  brokenRows: 'network',
  stores: 'storage',
  switching: 'commitment',
};

export function formulated(name: string, formulation: Formulation): Formulated {
  const features = [...(formulation.features ?? [])];
  for (const member of Object.keys(formulation) as (keyof Formulation)[]) {
    const feature = IMPLIED_FEATURES[member];
    if (feature && formulation[member]) features.push(feature);
  }
  return Object.assign({}, formulation, { name, features });
}

export function formulate(
  dispatchCase: Case,
  rules = rulesOf(dispatchCase),
  checkpoint: Checkpoint = NEVER_STOPS,
): Formulated[] {
  return rules.map((rule) => formulated(rule.name, rule.formulate(dispatchCase, checkpoint)));
}

/** The lowest and highest output that the rules set for each unit in each period; absent if they set none. */
export function periodLimits(rules: readonly Formulated[], dimension: number): Windows | undefined {
  if (!rules.some((rule) => rule.narrow)) return undefined;
  const limits = {
    lower: new Float64Array(dimension).fill(-Infinity),
    upper: new Float64Array(dimension).fill(Infinity),
  };
  for (const rule of rules) rule.narrow?.(limits);
  return limits;
}
