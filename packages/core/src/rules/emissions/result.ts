import { entryNamed } from '../../case/figures.js';
import type { Case } from '../../case/schema.js';
import type { RuleLegend } from '../keys.js';
import { pollutantNames } from './schema.js';

export function legend(dispatchCase: Case): RuleLegend {
  const units = pollutantNames(dispatchCase).map((name) => [
    name,
    entryNamed(dispatchCase.pollutants, name)?.unit ?? '',
  ]);
  return { emissionUnits: Object.fromEntries(units) };
}
