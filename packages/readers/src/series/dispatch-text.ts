import { textOf, type Grid } from '../grid/grid.js';
import { numbersIn } from '../grid/numbers.js';
import { splitText } from '../grid/split-text.js';
import type { TextOptions } from '../table-options.js';

/** Splits a pasted dispatch, in which brackets and `=` are only dressing. `count` is the number of outputs expected. */
export function splitDispatch(text: string, count: number, { decimal }: TextOptions): Grid {
  const lines = text.replace(/\r\n?/g, '\n');
  // Our own exports quote what needs it, and names in them may hold any sign.
  if (/^(unit,output|hour,demand) \(MW\),/.test(lines)) return splitText(lines, { separator: ',' });
  const isList = /^[^\n\d]{0,40}\[\s{0,80}[-[\d]/.test(lines);
  // One "Date: 2024" over a table does not make it prose.
  const isProse = (lines.match(/\D[=:] ?[-−\d]|\d ?= ?[-−\d]|\d: [-−\d]/g) ?? []).length >= count;
  if (isList || isProse || /^[^\n\d]{0,40}[=:][^\n]*\n?$/.test(lines)) {
    const rows = isList ? lines.replace(/\],?\s{0,80}\[|;/g, '\n').replace(/[[\]]/g, ' ') : lines;
    const commas = isList && decimal !== 'comma' ? /,/g : /,(?!\d)/g;
    return splitText(rows.replace(/[=:;]|\band\b|(?<=\d|MW)\.(?!\S)/g, ' ').replace(commas, ' '), {
      separator: ' ',
    });
  }
  const grid = splitText(lines);
  if (grid.separator !== ',') return grid;
  // One figure a line, each with a decimal comma, only looks like two columns.
  const data = grid.rows.filter((row) => numbersIn(row) > 0);
  const isPair = data.every(
    ({ cells }) => cells.length <= 2 && cells.every((cell) => /^-?\d+$/.test(textOf(cell))),
  );
  const counts = data.every(
    ({ cells }) => cells.length === 2 && Number(cells[0]) >= 0 && Number(cells[0]) <= count,
  );
  return decimal === 'comma' || (isPair && data.length === count && !counts)
    ? splitText(lines, { separator: ' ' })
    : grid;
}
