// Whatever ties units together, in one form: the balance, rows, totals, and each store's energy.
import {
  quote,
  term,
  termValue,
  TOLERANCE_MW,
  unitName,
  type DispatchProblem,
  type Row,
  type Store,
  type Term,
} from '@valvepoint/core';

/** A variable besides the outputs, at no cost: a free flow or a stored energy. */
export interface Extra {
  readonly min: number;
  readonly max: number;
}

/** min ≤ Σ terms + Σ weight·extra ≤ max. A link with an exponential term has only one limit. */
export interface Link {
  /** In the order in which they are blamed for an impossible period. */
  readonly kind: 'storage' | 'balance' | 'row';
  /** The last period that it involves. */
  readonly period: number;
  /** Its terms are added up over the periods from this one. */
  readonly firstPeriod: number;
  readonly terms: readonly Term[];
  readonly extras: readonly { readonly extra: number; readonly weight: number }[];
  readonly min: number;
  readonly max: number;
  readonly tolerance: number;
  readonly label: string;
  readonly measure: string;
  readonly withinRamp?: 'up' | 'down';
  /** The whole fleet's balance, and not an area's. */
  readonly isDemand?: boolean;
}

/** Every period's free flows, and then each store's energy after each period. */
export function extrasOf({ freeFlows, stores, periodCount }: DispatchProblem): Extra[] {
  const daily = (extras: readonly Extra[]): Extra[] =>
    Array.from({ length: periodCount }, () => extras).flat();
  return [
    ...daily(freeFlows),
    ...stores.flatMap((store) => daily([{ min: store.energyMin, max: store.energyMax }])),
  ];
}

export function balanceLink(period: number, terms: readonly Term[], min: number, max: number): Link {
  return {
    ...inPeriod('balance', period),
    terms,
    min,
    max,
    label: 'the demand',
    measure: 'MW',
    isDemand: true,
  };
}

export function rowLinks({ freeFlows, periodCount }: DispatchProblem, row: Row): Link[] {
  const { terms, tolerance, label, measure, withinRamp } = row;
  const period = row.period ?? periodCount - 1;
  const link: Link = {
    kind: row.isBalance ? 'balance' : 'row',
    period,
    firstPeriod: row.period ?? 0,
    terms,
    extras: row.flows.map(({ flow, weight }) => ({ extra: period * freeFlows.length + flow, weight })),
    min: row.min - row.constant,
    max: row.max - row.constant,
    tolerance,
    label,
    measure,
    withinRamp,
  };
  if (link.min === -Infinity || link.max === Infinity || terms.every(({ scale }) => scale === 0))
    return [link];
  return [
    { ...link, min: -Infinity },
    { ...link, max: Infinity },
  ];
}

/** energy after + what the output draws = energy before, and at last the energy to end with. */
export function storageLinks(problem: DispatchProblem, store: Store, place: number): Link[] {
  const { hours, periodCount, freeFlows } = problem;
  const charging = hours * store.chargeEfficiency;
  const terms = [term(store.unit, { b: charging, bend: hours / store.dischargeEfficiency - charging })];
  const name = quote(unitName(problem.case.units[store.unit], store.unit));
  const first = (freeFlows.length + place) * periodCount;
  const links = Array.from({ length: periodCount }, (_, period): Link => {
    const before = period === 0 ? [] : [{ extra: first + period - 1, weight: -1 }];
    const level = period === 0 ? store.energy0 : 0;
    return {
      ...inPeriod('storage', period),
      terms,
      extras: [{ extra: first + period, weight: 1 }, ...before],
      min: level,
      max: level,
      label: `the energy limits of ${name}`,
      measure: 'MWh',
    };
  });
  if (store.energyEnd <= store.energyMin) return links;
  return links.concat({
    ...inPeriod('row', periodCount - 1),
    terms: [],
    extras: [{ extra: first + periodCount - 1, weight: 1 }],
    min: store.energyEnd,
    max: Infinity,
    label: `the energy that ${name} must end with`,
    measure: 'MWh',
  });
}

function inPeriod(
  kind: Link['kind'],
  period: number,
): Pick<Link, 'kind' | 'period' | 'firstPeriod' | 'extras' | 'tolerance'> {
  return { kind, period, firstPeriod: period, extras: [], tolerance: TOLERANCE_MW };
}

export function isLinear({ c, scale, bend }: Term): boolean {
  return c === 0 && scale === 0 && bend === 0;
}

/** How much of a link's measure goes with one MW, by which its misses and prices compare with others'. */
export function measurePerPower({ terms, period }: Link, problem: DispatchProblem): number {
  let [change, width] = [0, 0];
  for (const term of terms) {
    const cell = period * problem.unitCount + term.unit;
    const [from, to] = [problem.lower[cell], problem.upper[cell]];
    if (from > to) continue;
    const [low, middle, high] = [from, (from + to) / 2, to].map((output) => termValue(term, output));
    change += Math.abs(low) + Math.abs(middle - low) + Math.abs(high - middle);
    width += Math.abs(from) + to - from;
  }
  return change > 0 && width > 0 ? change / width : 1;
}
