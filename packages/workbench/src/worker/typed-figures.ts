// Typed figures are laid over the case as it was read, so that all else in it stays.
import { megawatts, pollutantNames } from '@valvepoint/core';
import { readCaseDraft, type CaseDraft, type CaseReading, type RuleOptions } from '@valvepoint/readers';
import { refuse } from '@valvepoint/readers/faults';
import type { OwnFigures, SideFiles, Typed } from '../protocol.js';

type Draft = CaseReading<CaseDraft>;

export function ownFiguresOf(draft: CaseDraft): OwnFigures {
  const { demand, reserves, network, pollutants = {} } = draft;
  return {
    demand,
    reserves: reserves?.filter(({ direction }) => direction !== 'down'),
    security: network && { limitFactor: network.security?.limitFactor },
    pollutants: new Map(
      pollutantNames(draft).map((name) => [name, Object.hasOwn(pollutants, name) ? pollutants[name] : {}]),
    ),
  };
}

/** A file is read more strictly for a rule that is asked for. Any figure asks, and `withTyped` sets the real one. */
export function rulesAskedFor({ reserve, security, emissionCap, emissionPrice }: Typed): RuleOptions {
  return {
    ...(reserve !== undefined && { reserve: 1 }),
    ...(security !== undefined && { security: 1 }),
    ...((emissionCap ?? emissionPrice) && { emissionCap: {} }),
  };
}

export async function withTyped(own: Draft, typed: Typed, name: string): Promise<Draft> {
  if (Object.values(typed).every((figure) => figure === undefined)) return own;
  const { demand, ...rules } = typed;
  const loads = own.case.demand;
  const isScaled = demand !== undefined && Array.isArray(loads) && loads.length > 1;
  const value = isScaled ? withPeak(own.case, loads, demand) : own.case;
  return { ...own, ...(await readCaseDraft({ name, value }, isScaled ? rules : typed)) };
}

/** The buses' loads follow the demand, each keeping its share of each period. */
function withPeak(draft: CaseDraft, loads: number[], peak: number): CaseDraft {
  const ownPeak = Math.max(...loads);
  if (peak === ownPeak) return draft;
  if (ownPeak <= 0 || peak < 0)
    refuse(`loads that peak at ${megawatts(ownPeak)} cannot be scaled to a peak of ${megawatts(peak)}`);
  const note = `every period's demand was scaled, from a peak of ${megawatts(ownPeak)} to ${megawatts(peak)}`;
  return {
    ...draft,
    demand: loads.map((load) => Number(((load * peak) / ownPeak).toPrecision(15))),
    notes: [...(draft.notes ?? []), note],
  };
}

/** `--demand MW` cannot scale a day, and it drops what a table of demand says of the period or the buses. */
export function hasFlags({ case: own, table }: Draft, typed: Typed, sideFiles: SideFiles): boolean {
  if (typed.demand === undefined || own.demand === undefined) return true;
  if (Array.isArray(own.demand) && own.demand.length > 1) return false;
  const isFromTable = sideFiles.demand !== undefined || table !== undefined;
  return !isFromTable || (own.periodMinutes ?? own.network) === undefined;
}
