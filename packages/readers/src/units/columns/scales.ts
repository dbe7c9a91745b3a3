import { quote } from '@valvepoint/core';
import type { Remedy } from '../../findings.js';
import { measureOf, type Measure } from '../../grid/measures.js';
import { product, shifted } from '../../grid/numbers.js';
import { refuse } from '../../input/faults.js';
import { HEAT_RATES, holdsNumbers, isAmong, TERMS, traitsOf, type Field } from './fields.js';
import { remap } from './naming.js';
import { describeColumn, type Column } from './titles.js';

const MINUTES_IN_AN_HOUR = 60;
const USUAL_BASE = 100;
const PER_POWER: Field[] = ['linear', 'marginal', 'vom', 'stepPrice', 'frequency'];
/** What may stand in brackets without being a unit. */
const GLOSS =
  /^((constant|linear|quadratic).*|net|gross|optional|cost|valve.?point|valve|ripple|amplitude|frequency|[a-f]|p ?m(in|ax)|p ?0|[ud]r|poz|[hl]hv)$/;

export function isPower({ field }: Column): boolean {
  const { holds } = traitsOf(field);
  return holds === 'power' || holds === 'ramp' || field === 'zones';
}

/** The unit in a heading, if it is one that is understood. */
export function measureIn({ asides }: Column): Measure | undefined {
  return asides
    .filter((aside) => !GLOSS.test(aside))
    .map(measureOf)
    .find((measure) => measure);
}

/** The power of P that a coefficient multiplies, if its heading tells. */
export function statedPower(column: Column): number | undefined {
  const named = TERMS.findIndex((term) => column.asides.some((aside) => aside.startsWith(term)));
  return named >= 0 ? named : measureIn(column)?.perPower;
}

/** Whether its unit, or failing that its words, say that it is money rather than fuel. */
export function isInMoney(column: Column): boolean {
  const what = measureIn(column)?.what ?? 'none';
  return what === 'none' ? /cost|custo|biaya/i.test(column.title) : what === 'money';
}

/** The power of MW in a column's unit: 1 for a limit, −2 for a quadratic term. */
function dimensionOf(column: Column): number {
  if (isPower(column)) return column.share ? 0 : 1;
  return column.field === 'quadratic' ? -2 : isAmong(column.field, PER_POWER) ? -1 : 0;
}

/** Columns that depend on the unit of power, and do not state it. */
function unstated(columns: Column[]): Column[] {
  return columns.filter(
    (column) =>
      column.factor === undefined &&
      (column.field === 'curve' || (dimensionOf(column) !== 0 && !measureIn(column))),
  );
}

/** The remedies for a table that may be in MW, or in a unit of this many MW. */
export function powerRemedies(columns: Column[], name: string, megawatts: number): Remedy[] {
  const open = unstated(columns);
  const inUnitsOf = (size: number): (readonly [Column, string])[] =>
    open.map((column) => [column, `${column.field}*${product(size ** dimensionOf(column), 1)}`] as const);
  const isScalable = megawatts > 0 && !open.some(({ field }) => field === 'curve');
  return [
    ...(isScalable
      ? [remap(`if the columns with no unit count power in ${name}`, ...inUnitsOf(megawatts))]
      : []),
    remap('if the columns with no unit count power in MW', ...inUnitsOf(1)),
  ];
}

function times(column: Column, factor: number): readonly [Column, string] {
  return [column, `${column.field}*${factor}`];
}

/** Authors write ×10³ in both senses. */
export function checkFactors(columns: Column[]): void {
  for (const column of columns.filter(({ field }) => holdsNumbers(field) || field === 'zones'))
    if (column.exponent !== undefined && column.exponent > 0)
      refuse(
        `${describeColumn(column)}: the factor could mean that the figures have been multiplied, or are yet to be; write them in full`,
        remap('if they have been multiplied', times(column, shifted(1, -column.exponent))),
        remap('if they are yet to be', times(column, shifted(1, column.exponent))),
      );
}

/** Refuses a unit that is not understood, and a table that leaves open whether it is in kW or MW. */
export function checkMeasures(columns: Column[]): void {
  const measured = columns.filter(({ field }) => holdsNumbers(field) || field === 'zones');
  for (const column of measured) {
    const unknown = column.asides.find((aside) => !GLOSS.test(aside) && !fits(column, measureOf(aside)));
    if (unknown !== undefined && column.field !== 'efficiency') {
      const wanted = isPower(column) ? 'MW, kW or GW' : '$/h, $/MWh, $/MW²h, rad/MW or the like';
      refuse(
        `${describeColumn(column)}: cannot use figures in ${quote(unknown)}; give them in ${wanted}, correct the heading, or give a factor with --columns`,
        ...(isPower(column) && /^p\.? ?u/.test(unknown)
          ? powerRemedies(measured, `per unit on ${USUAL_BASE} MVA`, USUAL_BASE).slice(0, -1)
          : []),
        remap('to take them as they stand; any other factor may follow the *', times(column, 1)),
      );
    }
  }
  const foreign = measured.find(
    (column) => measureIn(column)?.foreignPower && !isAmong(column.field, [...HEAT_RATES, 'fuelPrice']),
  );
  const [open] = foreign ? unstated(measured) : [];
  if (!foreign || !open) return;
  const isGiga = /gw/.test(foreign.asides.join());
  const remedies = powerRemedies(measured, isGiga ? 'GW' : 'kW', isGiga ? 1e3 : 1e-3);
  // Power stations are rated in MW, and yet priced by the kWh.
  const isStation = !isPower(foreign) && measured.some(({ field }) => isAmong(field, HEAT_RATES));
  refuse(
    `${describeColumn(foreign)} is not in MW, which leaves the unit of ${describeColumn(open)} open; give every column's unit in its heading, or convert the table to MW`,
    ...(isStation ? remedies.reverse() : remedies),
  );
}

function fits(column: Column, measure: Measure | undefined): boolean {
  if (
    !measure ||
    (measure.minutes !== undefined && traitsOf(column.field).holds !== 'ramp' && measure.minutes !== 'period')
  )
    return false;
  if (
    isAmong(column.field, ['marginal', 'vom', 'stepPrice', ...HEAT_RATES]) &&
    measure.perPower !== 1 &&
    measure.name !== '$'
  )
    return false;
  return (
    isPower(column) === (measure.what === 'power') &&
    (measure.perFuel === undefined || column.field === 'fuelPrice')
  );
}

/** What brings a column's figures to MW, hours and whole units of money. */
export function converterOf(
  column: Column,
  { notes, periodMinutes = MINUTES_IN_AN_HOUR }: { notes: string[]; periodMinutes?: number },
): (value: number) => number {
  const measure = measureIn(column);
  const shift = (measure?.shift ?? 0) + (column.exponent ?? 0);
  const minutes = measure?.minutes === 'period' ? periodMinutes : (measure?.minutes ?? MINUTES_IN_AN_HOUR);
  const factor = ((column.factor ?? 1) * MINUTES_IN_AN_HOUR) / minutes;
  const convert = (value: number): number =>
    factor === 1 ? shifted(value, shift) : product(shifted(value, shift), factor);
  const scale = (column.scale = convert(1));
  // One note does for all the steps of an offer.
  const subject = column.field?.startsWith('step')
    ? `each column like ${quote(column.title.replace(/[a-z]*_?\d+/i, '…'))}`
    : describeColumn(column);
  if (column.share)
    notes.push(
      `${subject} was read as a share of each unit's capacity${scale === 1 ? '' : `, times ${scale}`}`,
    );
  else if (scale !== 1) {
    const isForeign = measure?.foreignPower && measure.what !== 'fuel';
    const target =
      minutes !== MINUTES_IN_AN_HOUR
        ? ', to give a rate for each hour'
        : isForeign
          ? ', since power is in MW throughout'
          : '';
    notes.push(`${subject} was multiplied by ${scale}${target}`);
  }
  return convert;
}
