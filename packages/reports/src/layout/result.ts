import { demandsOf, hoursOf, type Case, type Result, type StopReason } from '@valvepoint/core';
import { dispatchTables } from './dispatch.js';
import { dispatchedOf, HULL_CAUTION, type Dispatched } from './dispatched.js';
import { emissionFacts } from './emissions.js';
import { busPriceFact } from './network.js';
import { counted, duration, sum } from './figures.js';
import { caseHeading } from './heading.js';
import { statusText } from './status.js';
import {
  columnOver,
  forFiles,
  forViews,
  measure,
  plainText,
  present,
  words,
  type Fact,
  type Field,
  type Layout,
  type Table,
} from './table.js';

/** `dispatchCase` is absent for a problem that is not a dispatch. Files do not need it. */
export function resultLayout(result: Result, dispatchCase?: Case): Layout {
  const { name, point, notes = [] } = result;
  const dispatched = dispatchedOf(result, dispatchCase);
  return {
    heading: dispatchCase ? caseHeading(dispatchCase) : `${name}: ${counted(point?.length ?? 0, 'variable')}`,
    tables: point ? [pointTable(point)] : dispatchTables(dispatched),
    facts: [
      ...outcomeFacts(result, dispatched),
      ...runFacts(result, dispatchCase),
      ...laterFileFacts(dispatched),
    ],
    remarks: [],
    notes,
  };
}

function pointTable(point: readonly number[]): Table {
  const column = columnOver(point);
  return {
    title: 'Best point',
    sheet: 'Point',
    only: 'terminal',
    rows: point.length,
    columns: [
      column(words('Variable'), (_, row) => `x${row + 1}`),
      column({ ...words('Value'), style: { digits: 7 } }, (value) => value),
    ],
  };
}

const STOPS: Record<StopReason, string> = {
  converged: '',
  iterations: '',
  evaluations: ', stopped by the evaluation limit',
  time: ', stopped by the time limit',
  request: ', stopped on request',
  failure: ', stopped by a failure',
};

/** How the cost of a whole case, or the value of another problem, reads. */
export function moneyField(dispatchCase?: Case): Field {
  if (!dispatchCase) return { style: { digits: 7 } };
  return {
    style: { decimals: 2 },
    unit: demandsOf(dispatchCase).length > 1 || hoursOf(dispatchCase) !== 1 ? '$' : '$/h',
  };
}

function outcomeFacts(result: Result, dispatched: Dispatched): Fact[] {
  const { case: dispatchCase, priceKind } = dispatched;
  const { status, periods, cost, gap, lowerBound } = result;
  const money = moneyField(dispatchCase);
  const only = periods.length === 1 ? periods[0] : undefined;
  const demands = dispatchCase ? demandsOf(dispatchCase) : [];
  const energy = demands.length > 1 ? 'MWh' : 'MW';
  const hours = demands.length > 1 ? hoursOf(dispatched) : 1;
  const hasLoss = dispatchCase?.loss !== undefined && periods.length > 0;
  const isBoundNews =
    status !== 'optimal' || plainText(lowerBound, money.style) !== plainText(cost, money.style);
  return present<Fact>([
    { key: 'case', value: result.name },
    { key: 'status', value: status },
    {
      title: 'Status',
      only: 'terminal',
      value: status === 'optimal' ? statusText(result) : status + STOPS[result.stoppedBy],
    },
    { title: 'Cause', key: 'message', only: 'terminal', value: result.message },
    { ...money, title: 'Cost', key: 'cost', value: cost },
    { ...money, title: 'Lower bound', key: 'lower bound', only: 'page', value: lowerBound },
    { title: 'Gap', key: 'gap', style: 'gap', only: 'page', value: gap },
    { ...forFiles(measure('Demand', 'MW', 2)), value: only?.demand },
    dispatchCase && { ...forViews(measure('Demand', energy, 2)), only: 'page', value: hours * sum(demands) },
    { ...forFiles(measure('Loss', 'MW', 4)), value: only?.loss },
    hasLoss && {
      ...forViews(measure('Loss', energy, only ? 4 : 2)),
      value: hours * sum(periods.map(({ loss }) => loss)),
    },
    {
      ...measure('Price', '$/MWh', 4),
      value: only?.price,
      remark: priceKind === 'convex-hull' ? `convex-hull price: ${HULL_CAUTION}` : undefined,
    },
    busPriceFact(dispatched),
    ...emissionFacts(dispatched).map(forViews),
    isBoundNews && { ...money, title: 'Bound', only: 'terminal', value: lowerBound },
    {
      title: 'Gap',
      style: 'gap',
      only: 'terminal',
      value: gap ?? (status === 'feasible' ? 'unknown: this run proves no bound' : undefined),
    },
  ]);
}

function runFacts(result: Result, dispatchCase?: Case): Fact[] {
  const { algorithm, seed, iterations, evaluations, seconds, plugin } = result;
  const run = `${algorithm}, seed ${seed}, ${counted(iterations, 'iteration')} in ${duration(seconds)}`;
  return present<Fact>([
    iterations > 0 && { title: 'Run', only: 'terminal', value: run },
    { key: 'algorithm', value: algorithm },
    { key: 'options', value: JSON.stringify(result.options) },
    { key: 'plugin', value: `${plugin.name} ${plugin.version}` },
    { key: 'seed', value: seed },
    { key: 'stopped by', value: result.stoppedBy },
    { key: 'iterations', value: iterations },
    { key: 'evaluations', value: evaluations },
    !dispatchCase && { title: 'Evaluations', style: { decimals: 0 }, only: 'page', value: evaluations },
    { key: 'seconds', value: seconds },
    { key: 'format version', value: result.version },
  ]);
}

/** These close the summary, so that the released fields keep their rows. */
function laterFileFacts(dispatched: Dispatched): Fact[] {
  return [
    { key: 'price kind', value: dispatched.priceKind },
    { key: 'period (minutes)', value: dispatched.periodMinutes },
    ...emissionFacts(dispatched).map(forFiles),
  ];
}
