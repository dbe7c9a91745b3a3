import type { Front } from '@valvepoint/core';
import { frontUnits } from '../layout/front.js';
import { allWithinText } from '../layout/status.js';
import { plainText, titleWithUnit } from '../layout/table.js';
import { along, aroundFlat, axisTitle, FULL_WIDTH, type ChartGroup, type Layer } from './chart.js';
import { COLOURS } from './colours.js';
import { clipped, extent, fixed, thinned } from './figures.js';

const MOST_POINTS = 1_000;
const HEIGHT = 340;

export function frontCharts(front: Front): ChartGroup | undefined {
  if (front.points.length === 0) return undefined;
  const units = frontUnits(front);
  const points = thinned(front.points, MOST_POINTS).map(({ emission, cost, status }) => ({
    emission,
    value: cost,
    isProven: status === 'optimal',
    tip: `${plainText(emission, { digits: 7 })} ${units.emission ?? ''}: ${fixed(cost)} ${units.cost}`,
  }));
  const scale = (key: 'emission' | 'value'): object =>
    aroundFlat(...extent(points.map((point) => point[key])));
  const emission = titleWithUnit({ title: `Emission of ${front.pollutant}`, unit: units.emission });
  const encoding = {
    x: along('emission', null, scale('emission'), { tickCount: 10 }),
    y: along('value', `Cost (${units.cost})`, scale('value')),
  };
  const dots = (isProven: boolean, color: string): Layer => ({
    values: points.filter((point) => point.isProven === isProven),
    mark: { type: 'circle', color, size: points.length > 100 ? 20 : 70, opacity: 1 },
    encoding,
  });
  const line: Layer = {
    values: points.map(({ emission, value }) => ({ emission, value })),
    mark: { type: 'line', color: COLOURS.window, strokeWidth: 1.5 },
    encoding,
  };
  return {
    title: 'Cost against emission',
    about: `The cheapest dispatch under each cap. The line only guides the eye: between two points the cost may jump.`,
    keys: [
      points.some(({ isProven }) => isProven) && [
        `Proven${allWithinText(front.points)}`,
        COLOURS.output,
        'dot',
      ],
      points.some(({ isProven }) => !isProven) && ['Not proven', COLOURS.point, 'dot'],
    ],
    charts: [
      {
        label: 'Cost against emission',
        width: FULL_WIDTH,
        height: HEIGHT,
        layers: [
          line,
          dots(true, COLOURS.output),
          dots(false, COLOURS.point),
          axisTitle(clipped(emission, 80), HEIGHT),
        ],
      },
    ],
  };
}
