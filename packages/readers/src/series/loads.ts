import { quote } from '@valvepoint/core';
import { placeOf, textOf, type Cell, type Row } from '../grid/grid.js';
import {
  numberReader,
  pointDoubt,
  product,
  roughly,
  shifted,
  withoutMegawatts,
  type NumberContext,
} from '../grid/numbers.js';
import { refuse } from '../input/faults.js';
import type { TableOptions } from '../table-options.js';
import type { Block, Choice, DemandTable } from './demand-columns.js';
import { minutesOf } from './hours.js';
import { megawattShift } from './power-column.js';

const LONGEST_BARE_HOURS = 4;

export type DemandContext = NumberContext & Pick<TableOptions, 'demandColumns' | 'periodMinutes'>;

export interface Loads {
  demand: number | number[];
  /** Absent unless the file's times or the user gave it. */
  periodMinutes?: number;
  /** The columns that were added up. */
  parts?: { title: string; loads: number[] }[];
  /** The refusal that is due unless the parts name the buses of a network. */
  doubt?: Choice['doubt'];
}

/** The minutes that a column of durations gives every period. They are hours unless it says otherwise. */
function lengthIn(
  { grid, titles, rows }: DemandTable,
  column: number,
  { periodMinutes }: DemandContext,
): number {
  const lengths = rows.map(({ cells }) => roughly(cells[column]));
  const odd = lengths.findIndex((length) => !(length > 0) || length !== lengths[0]);
  if (odd >= 0)
    refuse(
      `${placeOf(grid, rows[odd], column, titles[column])}: all periods must have one length; repeat rows so that they do`,
    );
  const inMinutes = /min/i.test(titles[column]) || lengths[0] === periodMinutes;
  if (!inMinutes && lengths[0] > LONGEST_BARE_HOURS && !/h/i.test(titles[column].replace(/length/i, '')))
    refuse(`${quote(titles[column])} could be hours or minutes; give its unit`, {
      meaning: 'if it is minutes',
      options: { periodMinutes: lengths[0] },
    });
  const minutes = product(lengths[0], inMinutes ? 1 : 60);
  if (periodMinutes !== undefined && periodMinutes !== minutes)
    refuse(`${quote(titles[column])} gives ${minutes} minutes, but --period-minutes is ${periodMinutes}`, {
      meaning: 'to go by the file',
      options: { periodMinutes: minutes },
    });
  return minutes;
}

/** Reads the chosen columns in MW, and adds them up. */
export function loadsIn(
  { grid, titles, rows }: DemandTable,
  blocks: Block[],
  headingOf: (column: number) => string,
  context: DemandContext,
): Loads {
  const cellAt = (row: Row, column: number): Cell => withoutMegawatts(row.cells[column] ?? '');
  const numbers = numberReader(
    blocks.flatMap(({ loads }) => loads.flatMap((load) => rows.map((row) => cellAt(row, load)))),
    context,
    pointDoubt(grid.separator === ',' ? undefined : grid.separator),
  );
  const periods = blocks.flatMap(({ hour, minute, days, loads }, index) => {
    const shifts = loads.map((load) => megawattShift(headingOf(load), context.notes));
    // The last of several blocks printed side by side may be shorter.
    const block = rows.filter(
      (row) => index === 0 || cellAt(row, loads[0]) !== '' || (row.cells[hour!] ?? '') !== '',
    );
    return block.map((row) => ({
      place: placeOf(grid, row),
      hour:
        textOf(row.cells[hour!]) +
        (minute === undefined ? '' : `:${textOf(row.cells[minute]).padStart(2, '0')}`),
      day: days.map((column) => textOf(row.cells[column])).join(' '),
      loads: loads.map((load, at) =>
        shifted(
          numbers.read(cellAt(row, load), () => placeOf(grid, row, load, titles[load])),
          shifts[at],
        ),
      ),
    }));
  });
  const [{ hour, length: lengths, loads }] = blocks;
  const told =
    lengths === undefined ? context.periodMinutes : lengthIn({ grid, titles, rows }, lengths, context);
  const periodMinutes = hour === undefined ? told : minutesOf(periods, titles[hour] ?? '', told);
  // Energy in a period is not its power unless the period is an hour.
  const perHour = 60 / (periodMinutes ?? 60);
  loads.forEach((load, at) => {
    if (perHour === 1 || !/(?<![a-z/])[kmg]wh(?!\/h|[a-z])/i.test(headingOf(load))) return;
    context.notes.push(
      `${quote(headingOf(load))} is energy in each period, so it was multiplied by ${product(perHour, 1)} to give MW`,
    );
    for (const period of periods) period.loads[at] = product(period.loads[at], perHour);
  });
  const sums = periods.map((period) =>
    loads.length > 1
      ? product(
          period.loads.reduce((sum, load) => sum + load),
          1,
        )
      : period.loads[0],
  );
  const length =
    periodMinutes === undefined || periodMinutes === 60 ? 'hours' : `periods of ${periodMinutes} minutes`;
  const mayBeShorter = periodMinutes === undefined && sums.length % 48 === 0;
  if (sums.length > 1)
    context.notes.push(
      `read as the demand for ${sums.length} ${length}${mayBeShorter ? '; if they are shorter, give --period-minutes' : ''}`,
    );
  return {
    demand: sums.length === 1 ? sums[0] : sums,
    periodMinutes,
    parts: loads.map((load, at) => ({
      title: titles[load] ?? '',
      loads: periods.map((period) => period.loads[at]),
    })),
  };
}
