import { demandsOf } from '../../case/access.js';
import { entryNamed, lengthIssues } from '../../case/figures.js';
import type { Case, Unit } from '../../case/schema.js';
import type { FieldIssue } from '../../errors.js';
import { didYouMean, quote } from '../../text.js';
import { formatPath } from '../../validate.js';

export const usedBy = ({ units, pollutants }: Case): boolean =>
  pollutants !== undefined || units.some((unit) => unit.emissions);

/** Those that the case describes, and then those that only its units name. */
export function pollutantNames({ units, pollutants = {} }: Pick<Case, 'units' | 'pollutants'>): string[] {
  return [...new Set([...Object.keys(pollutants), ...emittedNames(units)])];
}

function emittedNames(units: readonly Unit[]): string[] {
  return [...new Set(units.flatMap(({ emissions = {} }) => Object.keys(emissions)))];
}

/** A cap is kept to this share of its size. */
const CAP_TOLERANCE = 1e-8;

/** How a pollutant's hourly or total cap is named, measured and held, in its row and its reading alike. */
export function capOf(
  { pollutants }: Case,
  name: string,
  max: number,
  total: boolean,
): { name: string; label: string; measure: string; max: number; tolerance: number } {
  const unit = entryNamed(pollutants, name)?.unit ?? '';
  return {
    name,
    label: `the ${total ? 'total ' : ''}emission of ${quote(name)}`,
    measure: total ? unit : unit ? `${unit}/h` : 'per hour',
    max,
    tolerance: CAP_TOLERANCE * (Math.abs(max) || 1),
  };
}

export function openEnded(dispatchCase: Case): Case {
  const pollutants = Object.entries(dispatchCase.pollutants ?? {}).map(([name, pollutant]) => [
    name,
    { ...pollutant, totalCap: undefined },
  ]);
  return { ...dispatchCase, pollutants: Object.fromEntries(pollutants) };
}

export function issues(dispatchCase: Case): FieldIssue[] {
  const { units, pollutants = {} } = dispatchCase;
  const periodCount = demandsOf(dispatchCase).length;
  const emitted = emittedNames(units);
  return [
    ...Object.entries(pollutants).flatMap(([name, { price, cap, totalCap }]) => {
      const path = formatPath(['pollutants', name]);
      if ((price ?? cap ?? totalCap) === undefined || emitted.includes(name))
        return lengthIssues(cap, periodCount, `${path}.cap`);
      return [
        {
          path,
          message: `has a price or a cap, but no unit emits ${quote(name)}${didYouMean(name, emitted)}`,
        },
      ];
    }),
    ...units.flatMap(overflowIssues),
  ];
}

// exp(69) is 1e30. A rate that gives more was printed for outputs in per unit.
const LARGEST_EXPONENT = 69;

function overflowIssues({ pmin, pmax, emissions = {} }: Unit, index: number): FieldIssue[] {
  return Object.entries(emissions).flatMap(([name, { exp }]) => {
    const exponent = exp?.scale ? Math.max(exp.rate * pmin, exp.rate * pmax) : 0;
    if (exponent <= LARGEST_EXPONENT) return [];
    const message = `times the unit's limit must be at most ${LARGEST_EXPONENT}, received ${exponent}; a rate for outputs in per unit must be divided by the base`;
    return [{ path: formatPath(['units', index, 'emissions', name, 'exp', 'rate']), message }];
  });
}
