import { type Case, type Comparison, type Front, type Suite, type Sweep } from '@valvepoint/core';
import { ranked } from '../charts/comparison.js';
import { counted, duration, short } from '../charts/figures.js';
import { priceTitle } from '../layout/dispatched.js';
import { span, sum } from '../layout/figures.js';
import { frontUnits } from '../layout/front.js';
import { caseSize } from '../layout/heading.js';
import type { Report, SolveReport } from '../layout/lay-out.js';
import { allWithinText, statusText } from '../layout/status.js';
import type { Fact } from '../layout/table.js';

/** What frames a page. */
export interface Header {
  kind: string;
  title: string;
  badge?: string;
  subtitle: string;
  message?: string;
  /** Headline figures besides the layout's. */
  facts: Fact[];
  footer?: (string | undefined)[];
}

export function headerOf(report: Report): Header {
  if ('comparison' in report) return comparisonHeader(report.comparison);
  if ('suite' in report) return suiteHeader(report.suite);
  if ('front' in report) return frontHeader(report.front);
  return 'sweep' in report ? sweepHeader(report.sweep) : solveHeader(report);
}

const ENDINGS = {
  converged: 'converged',
  iterations: 'finished',
  evaluations: 'reached its limit of evaluations',
  time: 'reached its time limit',
  request: 'was stopped on request',
  failure: 'failed',
};

function solveHeader({ case: dispatchCase, result }: SolveReport): Header {
  const { algorithm, plugin, seed, point } = result;
  const size = dispatchCase ? caseSize(dispatchCase) : point && counted(point.length, 'variable');
  const run =
    result.status !== 'infeasible' &&
    `${algorithm} ${ENDINGS[result.stoppedBy]} after ${counted(result.iterations, 'iteration')}`;
  const options = JSON.stringify(result.options, null, 1).replace(/\s+/g, ' ');
  return {
    kind: 'result',
    title: result.name,
    badge: statusText(result),
    subtitle: [size, run, duration(result.seconds)].filter(Boolean).join(' · '),
    message: result.message,
    facts: dispatchCase && result.periods.length === 0 ? [fleetLimits(dispatchCase)] : [],
    footer: [
      `Solved by ${algorithm} (${plugin.name} ${plugin.version}) with seed ${seed} and options ${options}.`,
      dispatchCase?.source && `Source of the case: ${dispatchCase.source}`,
    ],
  };
}

function fleetLimits({ units }: Case): Fact {
  const least = units.map(({ pmin, commitment }) => (commitment && !commitment.mustRun ? 0 : pmin));
  const totals = [least, units.map(({ pmax }) => pmax)].map((limits) => short(sum(limits)));
  return { title: "The fleet's limits", unit: 'MW', value: totals.join(' to ') };
}

function comparisonHeader(comparison: Comparison): Header {
  const { name, summaries, trials, interrupted, message } = comparison;
  const best = ranked(comparison).at(0);
  return {
    kind: 'comparison',
    title: name,
    badge: interrupted ? 'interrupted' : undefined,
    subtitle: `${counted(summaries.length, 'algorithm')} · ${counted(trials.length, 'trial')}`,
    message,
    facts: [{ title: 'Lowest mean', style: { decimals: 2 }, value: best?.mean, remark: best?.algorithm }],
  };
}

function suiteHeader({ comparisons, ranks, interrupted }: Suite): Header {
  const best = ranks.toSorted((left, right) => left.meanRank - right.meanRank).at(0);
  return {
    kind: 'comparison',
    title: `${counted(ranks.length, 'algorithm')} on ${counted(comparisons.length, 'case')}`,
    badge: interrupted ? 'interrupted' : undefined,
    subtitle: comparisons.map(({ name }) => name).join(' · '),
    facts: [
      { title: 'Best mean rank', style: { decimals: 2 }, value: best?.meanRank, remark: best?.algorithm },
    ],
  };
}

function sweepHeader({ name, algorithm, interrupted, points, priceKind }: Sweep): Header {
  const range = (key: 'demand' | 'cost' | 'price'): string =>
    span(
      points.flatMap((point) => point[key] ?? []),
      short,
    );
  const unmet = points.filter(({ cost }) => cost === undefined).length;
  return {
    kind: 'sweep',
    title: name,
    badge: interrupted ? 'interrupted' : undefined,
    subtitle: `${counted(points.length, 'demand')} · ${algorithm}`,
    message:
      unmet > 0 && unmet === points.length ? 'No dispatch was found for any of these demands.' : undefined,
    facts: [
      { title: 'Demand', unit: 'MW', value: range('demand') },
      { title: 'Cost', unit: '$/h', value: range('cost') },
      { title: priceTitle({ priceKind }), unit: '$/MWh', value: range('price') },
      { title: 'Not met', value: unmet > 0 ? `${short(unmet)} of ${short(points.length)}` : undefined },
    ],
  };
}

function frontHeader(front: Front): Header {
  const { name, algorithm, pollutant, interrupted, points, message } = front;
  const proven = points.filter(({ status }) => status === 'optimal');
  return {
    kind: 'front',
    title: name,
    badge: interrupted ? 'interrupted' : undefined,
    subtitle: `${counted(points.length, 'cap')} on ${pollutant} · ${algorithm}`,
    message,
    facts: [
      {
        title: 'Cost',
        unit: frontUnits(front).cost,
        value: span(
          points.map(({ cost }) => cost),
          short,
        ),
      },
      {
        title: 'Proven',
        value:
          points.length > 0
            ? `${short(proven.length)} of ${short(points.length)}${allWithinText(proven)}`
            : undefined,
      },
    ],
  };
}
