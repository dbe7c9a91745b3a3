import { printable } from '@valvepoint/core';
import type { Chart, Layer } from './chart.js';
import { COLOURS, FONT } from './colours.js';
import { extent, short } from './figures.js';

const CONFIG = {
  font: FONT,
  background: 'transparent',
  view: { stroke: null },
  axis: {
    aria: false,
    domain: false,
    ticks: false,
    labelPadding: 6,
    labelFontSize: 11.5,
    labelColor: COLOURS.muted,
    labelSeparation: 10,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    titleColor: COLOURS.muted,
    titlePadding: 8,
    gridColor: COLOURS.rule,
    tickCount: 6,
  },
  // With no browser, Vega can only guess how wide the labels are, so the title goes above them.
  axisY: { titleAngle: 0, titleAlign: 'left', titleX: 0, titleY: -10, titleBaseline: 'bottom' },
};

/** The chart as a Vega-Lite specification, with its data inside. */
export function vegaLiteSpec({ width, height, layers, gutter, footroom = 42 }: Chart): object {
  const drawn = layers.flatMap((layer) => (layer && layer.values.length > 0 ? layer : []));
  const left = gutter ?? axisGutter(drawn);
  return {
    width: width - left - 14,
    height,
    autosize: 'none',
    padding: { left, right: 14, top: gutter ? 4 : 26, bottom: footroom },
    config: CONFIG,
    layer: drawn.map(toSpec),
  };
}

/** Room for the longest label that the field `value` can put on the vertical axis. */
function axisGutter(layers: Layer[]): number {
  const values = layers.flatMap((layer) =>
    layer.values.map((row) => ('value' in row ? Math.abs(Number(row.value)) : 0)),
  );
  return Math.max(72, 14 + 7 * short(Math.min(extent(values)[1], 1e15), 0).length);
}

function toSpec({ values, mark, encoding }: Layer): object {
  const hasTips = 'tip' in values[0];
  return {
    data: {
      values: values.map(withPrintableText),
    },
    mark: { aria: hasTips, ...mark },
    encoding: hasTips ? { ...encoding, description: { field: 'tip' } } : encoding,
  };
}

function withPrintableText(row: object): object {
  return Object.fromEntries(
    Object.entries(row).map(([field, value]) => [
      field,
      typeof value === 'string' ? printable(value) : value,
    ]),
  );
}
