import { algorithmFor, compileCase, pollutantNames, type Case } from '@valvepoint/core';
import type { CaseDraft, CaseReading } from '@valvepoint/readers';
import type { Options, Outline, Typed } from '../protocol.js';
import { registry } from './registry.js';

export function outlineOf(
  { case: draft, notes, unusedNetwork }: CaseReading<CaseDraft>,
  options: Options,
  typed: Typed,
): Outline {
  const { demand, units, reserves, pollutants = {}, network } = draft;
  const offers = (flag: string): boolean => notes.some((note) => note.includes(flag));
  return {
    hasDemand: demand !== undefined,
    range: [
      units.reduce((sum, { pmin, commitment }) => sum + (commitment ? Math.min(0, pmin) : pmin), 0),
      units.reduce((sum, { pmax }) => sum + pmax, 0),
    ],
    hasReserve:
      (typed.reserve ?? reserves) !== undefined || units.some(({ reserveMax }) => reserveMax !== undefined),
    pollutants: pollutantNames(draft).map((name) => {
      const { unit = '', cap, price } = Object.hasOwn(pollutants, name) ? pollutants[name] : {};
      return { name, unit, cap: typeof cap === 'number' ? cap : undefined, price };
    }),
    offersNetwork: unusedNetwork !== undefined || options.network !== undefined || offers('--network'),
    offersCommitment: options.commit !== undefined || offers('--commit'),
    hasReactances: network?.lines?.some(({ reactance }) => reactance !== undefined) ?? false,
    algorithms: demand === undefined ? [] : algorithmsFor(draft as Case),
  };
}

function algorithmsFor(dispatchCase: Case): string[] {
  const { features } = compileCase(dispatchCase);
  const able = registry
    .list()
    .filter(({ algorithm }) => features.every((feature) => algorithm.supports.includes(feature)));
  return [...new Set([algorithmFor(features), ...able.map(({ algorithm }) => algorithm.id)])];
}
