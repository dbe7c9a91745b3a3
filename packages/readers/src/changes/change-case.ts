import { refuse, within } from '../input/faults.js';
import { openSource } from '../input/source.js';
import { checkNoReferenceLines } from '../matpower/references.js';
import type { CaseDraft, ReadOptions } from '../options.js';
import { withPollutantFigure } from './emissions.js';
import { networkFlag } from './options.js';
import { checkFitsPeriods } from './periods.js';
import { withReserve } from './reserve.js';

/**
 * The case as the options change it, which is then to be checked again; the same object if they change nothing.
 * `demand` is one that did not fit the case's figures by period, though other options may yet replace those.
 */
export async function changeCase(
  draft: CaseDraft,
  demand: unknown,
  options: ReadOptions,
  notes: string[],
): Promise<CaseDraft> {
  const { security, reserve, emissionCap, emissionPrice, availability, after } = options;
  let changed = demand === undefined ? draft : { ...draft, demand: demand as CaseDraft['demand'] };
  const { network } = draft;
  const flag = networkFlag(options);
  if (flag && !network)
    refuse(
      `${flag} needs a network, and this case has none; one comes from a MATPOWER file, from a workbook's sheets of buses and lines, or from "network" in a case file`,
    );
  if (network && security !== undefined) {
    checkNoReferenceLines(network);
    changed = {
      ...changed,
      network: { ...network, security: { ...network.security, limitFactor: security } },
    };
  }
  if (reserve !== undefined) changed = withReserve(changed, reserve, notes);
  if (emissionCap !== undefined) changed = withPollutantFigure(changed, 'cap', emissionCap);
  if (emissionPrice !== undefined) changed = withPollutantFigure(changed, 'price', emissionPrice);
  if (availability !== undefined)
    changed = await within(availability.name, notes, async () => {
      const { withAvailability } = await import('./availability.js');
      return withAvailability(changed, await openSource(availability, options, notes), { ...options, notes });
    });
  if (after !== undefined)
    changed = await within(after.name, notes, async () => {
      const { startingAfter } = await import('./after.js');
      return startingAfter(changed, await openSource(after, options, notes), options, notes);
    });
  if (demand !== undefined) checkFitsPeriods(changed, demand);
  return changed;
}
