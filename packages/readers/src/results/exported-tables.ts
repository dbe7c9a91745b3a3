// A result's own CSV file or workbook, known by its headings. Other tables are read more freely, by series/.
import { quote, TOLERANCE_MW } from '@valvepoint/core';
import { placeOf, textOf, turn, type Cell, type Grid, type Row } from '../grid/grid.js';
import { numberReader, withoutMegawatts, type NumberContext } from '../grid/numbers.js';
import { refuse } from '../input/faults.js';
import { SCHEDULE_COLUMNS } from '../series/schedule-columns.js';
import type { Sheet } from '../workbook/workbook.js';
import type { Exported } from './exported.js';

/** In a CSV schedule, the output of a unit that runs though it gives nothing. */
const ON_AT_ZERO = '0E0';
/** Older schedules close with such a row for each unit instead: then come its name and those periods. */
const IDLING = '# on at 0 MW';

/** A figure for each name in each period; null for a blank. */
interface Figures {
  names: string[];
  periods: (number | null)[][];
}

/** `grid` is the table of outputs, and `sheets` the rest of its workbook. Undefined if it is not one of ours. */
export function exportedTables(
  grid: Grid,
  sheets: readonly Sheet[],
  context: NumberContext,
): Exported | undefined {
  const outputs = byHour(grid, SCHEDULE_COLUMNS, context) ?? byRow(grid, 'unit', 'output (MW)', context);
  if (!outputs) {
    if (grid.rows.some(({ cells }) => cells[0] === IDLING || cells.includes(ON_AT_ZERO)))
      context.notes.push(
        'its marks of units that run at 0 MW are not used, because its first row is not the header that --out wrote',
      );
    return undefined;
  }
  const inSheet = (name: string): Grid => sheets.find((sheet) => sheet.name === name)?.grid() ?? { rows: [] };
  const bySheet = (name: string): Figures | undefined => byHour(inSheet(name), ['hour'], context);
  const units = outputs.names;
  const byUnit = (figures: Figures | undefined): Figures['periods'] | undefined => {
    if (!figures) return undefined;
    const isAligned = units.every((name, unit) => figures.names[unit] === name);
    const places = new Map(figures.names.map((name, place) => [name, place]));
    return figures.periods.map((period) =>
      units.map((name, unit) => period[isAligned ? unit : (places.get(name) ?? -1)] ?? null),
    );
  };
  const whole = (periods: Figures['periods'] | undefined, what: string): number[][] | undefined =>
    periods?.some((period) => period.includes(null))
      ? refuse(`has a blank among its ${what}`)
      : (periods as number[][]);

  const dispatch = whole(outputs.periods, 'outputs') ?? [];
  const states = whole(
    byUnit(bySheet('Running') ?? byRow(grid, 'unit', 'running', context)),
    'states of running',
  );
  const flows = bySheet('Flows') ?? byRow(inSheet('Lines'), 'line', 'flow (MW)', context);
  const length = inSheet('Summary').rows.find(({ cells }) => cells[0] === 'period (minutes)')?.cells[1];
  return {
    units,
    dispatch,
    running: states?.map((period) => period.map(Boolean)) ?? withIdling(grid, units, dispatch),
    energy: byUnit(bySheet('Stored') ?? byRow(grid, 'unit', 'stored (MWh)', context)),
    lines: flows?.names,
    flows: whole(flows?.periods, 'flows'),
    initialHours: byUnit(byRow(inSheet('Initial hours'), 'unit', 'initial hours', context))?.[0].map(
      (hours) => hours ?? 0,
    ),
    periodMinutes: typeof length === 'number' ? length : undefined,
  };
}

function figureReader(
  grid: Grid,
  rows: readonly Row[],
  context: NumberContext,
): (row: Row, column: number) => number | null {
  const numbers = numberReader(
    rows.flatMap(({ cells }) => cells.slice(1)),
    { ...context, notes: [] },
    0,
  );
  return (row, column) => {
    const cell: Cell = row.cells[column] ?? '';
    if (cell === 'TRUE' || cell === 'FALSE') return Number(cell === 'TRUE');
    return cell === '' ? null : numbers.read(withoutMegawatts(cell), () => placeOf(grid, row, column));
  };
}

const periodRows = ({ rows }: Grid): Row[] => rows.filter(({ cells }) => /^\d/.test(textOf(cells[0])));

/** A row for each period, and after the `leading` columns one for each name. One too wide for a sheet was turned. */
function byHour(given: Grid, leading: readonly string[], context: NumberContext): Figures | undefined {
  const [corner, next] = given.rows[0]?.cells ?? [];
  if (corner !== leading[0]) return undefined;
  const grid = typeof next === 'number' ? turn(given) : given;
  const titles = grid.rows[0].cells;
  if (!leading.every((title, column) => titles[column] === title)) return undefined;
  const rows = periodRows(grid);
  const read = figureReader(grid, rows, context);
  const names = titles.slice(leading.length).map(textOf);
  return { names, periods: rows.map((row) => names.map((_, place) => read(row, leading.length + place))) };
}

/** One period, with a row for each name. */
function byRow(grid: Grid, nameTitle: string, title: string, context: NumberContext): Figures | undefined {
  const [header, ...rows] = grid.rows;
  const column = header?.cells[0] === nameTitle ? header.cells.indexOf(title) : -1;
  if (column < 0) return undefined;
  const read = figureReader(grid, rows, context);
  return {
    names: rows.map(({ cells }) => textOf(cells[0])),
    periods: [rows.map((row) => read(row, column))],
  };
}

function withIdling(grid: Grid, units: string[], dispatch: number[][]): boolean[][] | undefined {
  const remarks = grid.rows.filter(({ cells }) => cells[0] === IDLING);
  const marked = periodRows(grid).map(({ cells }) =>
    cells.slice(SCHEDULE_COLUMNS.length).map((cell) => cell === ON_AT_ZERO),
  );
  if (remarks.length === 0 && !marked.some((marks) => marks.includes(true))) return undefined;
  const running = dispatch.map((outputs, period) =>
    outputs.map((output, unit) => Math.abs(output) > TOLERANCE_MW || Boolean(marked[period]?.[unit])),
  );
  for (const row of remarks) {
    const [unit, periods] = [
      Number(/^unit (\d+)/.exec(textOf(row.cells[1]))?.[1]) - 1,
      textOf(row.cells[2]).match(/\d+/g) ?? [],
    ];
    if (!(unit in units) || periods.some((period) => !(Number(period) - 1 in dispatch)))
      refuse(`${placeOf(grid, row)}: expected a unit and its periods after ${quote(IDLING)}`);
    for (const period of periods) running[Number(period) - 1][unit] = true;
  }
  return running;
}
