// The cases that a front is made from.
import {
  demandsOf,
  didYouMean,
  hoursOf,
  quote,
  refuse,
  type Case,
  type PeriodResult,
  type Unit,
} from '@valvepoint/core';

/** The pollutant that is asked for, or the case's only one. */
export function choosePollutant({ units }: Case, wanted?: string): string {
  const names = [...new Set(units.flatMap(({ emissions = {} }) => Object.keys(emissions)))];
  if (names.length === 0) refuse('units', 'no unit has emissions, so there is nothing to trade against cost');
  const choices = names.slice(0, 20).map(quote).join(', ');
  if (wanted === undefined)
    return names.length === 1
      ? names[0]
      : refuse('pollutant', `name one of the case's pollutants: ${choices}`);
  if (names.includes(wanted)) return wanted;
  return refuse(
    'pollutant',
    `no unit emits ${quote(wanted)}${didYouMean(wanted, names) || '.'} The case has: ${choices}`,
  );
}

type Pollutant = NonNullable<Case['pollutants']>[string];

export function pollutantOf({ pollutants = {} }: Case, name: string): Pollutant {
  return Object.hasOwn(pollutants, name) ? pollutants[name] : {};
}

/** Mass per hour for one period, and the mass in all for several. */
export function emissionOf(dispatchCase: Case, name: string, periods: readonly PeriodResult[]): number {
  const rates = periods.reduce((sum, { emissions }) => sum + (emissions?.[name] ?? 0), 0);
  return periods.length === 1 ? rates : rates * hoursOf(dispatchCase);
}

/** The case with `emissionOf` held to `cap`, which is never above a cap of its own. */
export function capped(dispatchCase: Case, name: string, cap: number): Case {
  const limit = demandsOf(dispatchCase).length === 1 ? { cap } : { totalCap: cap };
  return {
    ...dispatchCase,
    pollutants: { ...dispatchCase.pollutants, [name]: { ...pollutantOf(dispatchCase, name), ...limit } },
  };
}

// A gap is relative only for costs above 1, so the emission is priced to come to about this.
const PRICED_EMISSION = 1e5;

/** The case with every rule kept, and nothing to pay for but this pollutant, of which it emits about `size`. */
export function emissionAsCost(dispatchCase: Case, name: string, size: number): Case {
  const unpriced = Object.entries(dispatchCase.pollutants ?? {}).map(([key, own]) => [
    key,
    { ...own, price: 0 },
  ]);
  const price = PRICED_EMISSION / (Math.abs(size) || 1);
  return {
    ...dispatchCase,
    units: dispatchCase.units.map(costless),
    pollutants: { ...Object.fromEntries(unpriced), [name]: { ...pollutantOf(dispatchCase, name), price } },
  };
}

const FREE = { a: 0, b: 0, c: 0 };

function costless(unit: Unit): Unit {
  const free = { ...unit };
  delete free.e;
  delete free.f;
  // Segments stay, because a gap between two is a range in which the unit may not run.
  if (unit.segments) free.segments = unit.segments.map(({ pmin, pmax }) => ({ pmin, pmax, ...FREE }));
  else Object.assign(free, FREE);
  if (unit.commitment) {
    free.commitment = { ...unit.commitment, stopCost: 0 };
    delete free.commitment.startCosts;
  }
  return free;
}
