import type { Case } from '../../case/schema.js';
import type { RuleLegend } from '../keys.js';
import { layoutOf } from './layout.js';
import { outagesOf } from './outages.js';

export function legend(dispatchCase: Case): RuleLegend {
  const { network } = dispatchCase;
  const lines = (network?.lines ?? []).map(({ name }) => name);
  const islanding = network?.security ? outagesOf(layoutOf(dispatchCase)).islanding : [];
  return {
    buses: network?.buses.map(({ name }) => name),
    lines,
    ...(islanding.length > 0 && { islandingOutages: islanding.map((line) => lines[line]) }),
  };
}
