import type { Result } from '@valvepoint/core';
import { withinText } from '../layout/status.js';
import { along, FULL_WIDTH, type ChartGroup, type Layer } from './chart.js';
import { COLOURS } from './colours.js';
import { short } from './figures.js';

const MOST_UNITS = 400;

export function bestName(best: Result): string {
  return best.status === 'optimal' ? `Proven optimum${withinText(best)}` : `Best of ${best.algorithm}`;
}

/** One period's outputs, laid over those of a better-known dispatch. */
export function againstBestCharts(result: Result, best: Result): ChartGroup | undefined {
  const { units, algorithm } = result;
  if (result.periods.length !== 1 || best.periods.length !== 1 || units.length > MOST_UNITS) return undefined;
  const [own, other] = [result, best].map(({ periods }) => periods[0].dispatch);
  const values = units.map((name, index) => ({
    unit: index + 1,
    value: own[index],
    best: other[index],
    tip: `${name}: ${short(own[index])} MW against ${short(other[index])} MW`,
  }));
  const x = along(
    'unit',
    'Unit',
    { domain: [0.5, units.length + 0.5], nice: false },
    { tickMinStep: 1, format: 'd' },
  );
  const y = along('value', 'Output (MW)');
  const layers: Layer[] = [
    { values, mark: { type: 'rule', color: COLOURS.point }, encoding: { x, y, y2: { field: 'best' } } },
    {
      values,
      mark: { type: 'circle', color: COLOURS.point, size: 110, opacity: 1 },
      encoding: { x, y: { ...y, field: 'best' } },
    },
    { values, mark: { type: 'circle', color: COLOURS.output, size: 40, opacity: 1 }, encoding: { x, y } },
  ];
  return {
    title: `Against the ${bestName(best).toLowerCase()}`,
    about:
      'A line joins the two outputs of a unit where they differ. Like units may have swapped places at no cost.',
    keys: [
      [algorithm, COLOURS.output, 'dot'],
      [bestName(best), COLOURS.point, 'dot'],
    ],
    charts: [{ label: "Each unit's output in the two dispatches", width: FULL_WIDTH, height: 220, layers }],
  };
}
