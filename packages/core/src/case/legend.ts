import type { RuleLegend } from '../rules/keys.js';
import { rulesOf } from '../rules/list.js';
import { unitName } from './access.js';
import type { Case } from './schema.js';

/** What the lists and figures of a result or a verification are of, so that it can be read without its case. */
export interface Legend extends RuleLegend {
  units: string[];
  /** Absent for hours. */
  periodMinutes?: number;
}

export function legendOf(dispatchCase: Case, rules = rulesOf(dispatchCase)): Legend {
  const { units, periodMinutes = 60 } = dispatchCase;
  const legend: Legend = { units: units.map(unitName), ...(periodMinutes !== 60 && { periodMinutes }) };
  for (const rule of rules) Object.assign(legend, rule.legend?.(dispatchCase));
  return legend;
}
