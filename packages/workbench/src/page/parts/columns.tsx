import type { Cells, ColumnReading } from '@valvepoint/readers';
import { applyEdits } from '@valvepoint/readers/edit-cells';
import { merged } from '@valvepoint/readers/remedies';
import type { JSX } from 'preact';
import type { Reading } from '../../protocol.js';
import type { PartProps } from './fields.js';

const USUAL: Record<string, string> = {
  '-': 'not used',
  name: 'name',
  pmin: 'least output',
  pmax: 'most output',
  pmin_share: 'least output, as a share',
  constant: 'constant cost, $/h',
  linear: 'linear cost, $/MWh',
  quadratic: 'quadratic cost, $/MW²h',
  marginal: 'marginal cost, $/MWh',
  amplitude: 'ripple height, $/h',
  frequency: 'ripple frequency, rad/MW',
  p0: 'previous output',
  rampUp: 'ramp up',
  rampDown: 'ramp down',
  heatRate: 'heat rate',
  fuelPrice: 'fuel price',
  vom: 'variable O&M',
};

const MOST_COLUMNS = 60;

/** How each column was read, with a list from which to say otherwise. */
export function Columns({
  session,
  input: { data },
  reading: { table, refusal },
  cells,
}: PartProps & { reading: Reading; cells?: Cells }): JSX.Element | null {
  const columns =
    table?.columns ??
    (refusal && cells && unnamedColumns(applyEdits(cells, data.edits).cells, data.options.columns));
  if (!columns?.length) return null;
  const choose = (place: number, meaning: string): void => {
    // A table with no header can only be named as a whole.
    const whole = columns.map((column) => (column.place === place ? meaning : (column.meaning ?? '-')));
    session.setOptions(
      table ? merged(data.options, { columns: [`${place}=${meaning}`] }) : { columns: whole },
    );
  };
  const meanings = [
    ...new Set([
      ...Object.keys(USUAL),
      ...columns.flatMap(({ meaning }) => meaning ?? []),
      ...session.workers.catalogue.meanings,
    ]),
  ];
  const kind = table?.transposed ? 'Row' : 'Column';
  return (
    <details class="panel" open>
      <summary>How the table was read{table?.part !== undefined && `: ${table.part}`}</summary>
      <div class="columns">
        {columns.map(({ place, heading, meaning = '-', scale, samples }) => (
          <label class="field" key={place}>
            <span>{heading || `${kind} ${place}`}</span>
            <select
              value={meaning}
              aria-label={`Meaning of ${kind.toLowerCase()} ${place} ${heading}`}
              onChange={({ currentTarget }) => choose(place, currentTarget.value)}
            >
              {meanings.map((each) => (
                <option value={each}>{USUAL[each] ?? each}</option>
              ))}
            </select>
            <small>
              {samples.join(' · ')}
              {scale !== 1 && ` (× ${scale})`}
            </small>
          </label>
        ))}
      </div>
    </details>
  );
}

/** The columns of a text that was refused before any was named. */
function unnamedColumns(
  { sheets, separator }: Cells,
  named: string | readonly string[] = [],
): ColumnReading[] {
  if (separator === undefined) return [];
  const rows = sheets[0].rows.slice(-3);
  const width = Math.min(MOST_COLUMNS, Math.max(0, ...rows.map(({ cells }) => cells.length)));
  return Array.from({ length: width }, (_, index) => ({
    place: index + 1,
    heading: '',
    meaning: named[index]?.includes('=') ? undefined : named[index],
    scale: 1,
    samples: rows.map(({ cells }) => String(cells[index] ?? '')),
  }));
}
