import { checkLimit, LIMITS, quote, type Line, type Network } from '@valvepoint/core';
import { listed, refuse } from '../input/faults.js';
import { matrixOf } from './matrix.js';
import type { MatrixRow } from './row.js';
import { isFilled, type Assignment } from './statements.js';

const FULL_TURN = 360;
// MATPOWER takes a rating from here up for none, as it does 0.
const UNRATED_MW = 1e10;
const RADIANS_A_DEGREE = Math.PI / 180;

/** Whether a bus, named in a column of a row, is part of the network rather than isolated. */
export type IsConnected = (row: MatrixRow, column?: number) => boolean;

/** The network in MATPOWER's own DC model: the buses and branches in service in file order, then the DC lines. */
export function networkOf(
  fields: ReadonlyMap<string, Assignment>,
  busRows: readonly MatrixRow[],
  isConnected: IsConnected,
  notes: string[],
): Network {
  checkLimit(busRows.length, LIMITS.buses, 'buses');
  checkNumbersDiffer(busRows);
  const baseMVA = baseOf(fields.get('baseMVA'));
  const buses = busRows
    .filter((row) => isConnected(row))
    .map((row) => {
      const load = row.at(3, 'PD') + row.at(5, 'GS');
      const name = String(row.at(1, 'BUS_I'));
      return load === 0 ? { name } : { name, demand: Number(load.toPrecision(15)) };
    });
  const shunts = busRows.filter((row) => row.isSet(5) && isConnected(row)).length;
  if (shunts > 0) notes.push(`buses whose shunt conductance counts as load: ${shunts}`);

  const inService = (name: string, statusColumn: number, prefix: string, what: string): Joining[] => {
    const all = joiningsOf(rowsOf(name, fields.get(name)), prefix);
    const kept = all.filter(
      ({ row, from, to }) =>
        row.at(statusColumn, 'BR_STATUS') > 0 && isConnected(row, 1) && isConnected(row, 2) && from !== to,
    );
    if (kept.length < all.length)
      notes.push(
        `${what} left out, as out of service, at an isolated bus or from a bus to itself: ${all.length - kept.length}`,
      );
    return kept;
  };
  if (!fields.has('branch') && buses.length > 1) refuse('has no mpc.branch, so there is no network to use');
  const branches = inService('branch', 11, '', 'branches');
  const links = inService('dcline', 3, 'DC ', 'DC lines');
  const lossy = links.filter(({ row }) => row.isSet(16) || row.isSet(17));
  if (lossy.length > 0)
    notes.push(`DC lines whose losses (LOSS0, LOSS1) are left out: ${listed(lossy.map(({ name }) => name))}`);
  const lines = [...branches.map((branch) => branchLine(branch, baseMVA)), ...links.map(directCurrentLine)];
  return { baseMVA, buses, lines };
}

function checkNumbersDiffer(busRows: readonly MatrixRow[]): void {
  const seen = new Map<number, MatrixRow>();
  for (const row of busRows) {
    const number = row.at(1, 'BUS_I');
    const first = seen.get(number);
    if (first) refuse(`${row.place}: bus ${number} is already on ${first.place}`);
    seen.set(number, row);
  }
}

function baseOf(field: Assignment | undefined): number {
  if (!field) refuse('has no mpc.baseMVA, on which the reactances are per unit');
  const base = Number(field.value.replace(/^\s*\[|\]$/g, ''));
  if (field.changedAt !== undefined || !(base > 0 && base < Infinity))
    refuse(
      `line ${field.changedAt ?? field.line}: mpc.baseMVA must be a plain number above 0, received ${quote(field.value.trim())}`,
    );
  return base;
}

function rowsOf(name: string, field: Assignment | undefined): MatrixRow[] {
  if (!isFilled(field)) return [];
  if (field.changedAt !== undefined)
    refuse(
      `line ${field.changedAt}: code changes mpc.${name}, and code is never run; load the case in MATPOWER and write it out with savecase`,
    );
  return matrixOf(name, field);
}

interface Joining extends Pick<Line, 'name' | 'from' | 'to'> {
  row: MatrixRow;
}

/** Parallel lines are counted whether in service or not, so that switching one off renames no other. */
function joiningsOf(rows: readonly MatrixRow[], prefix: string): Joining[] {
  const counts = new Map<string, number>();
  return rows.map((row) => {
    const from = String(row.at(1, 'F_BUS'));
    const to = String(row.at(2, 'T_BUS'));
    const ends = `${prefix}${from}-${to}`;
    const count = (counts.get(ends) ?? 0) + 1;
    counts.set(ends, count);
    return { name: count === 1 ? ends : `${ends} #${count}`, from, to, row };
  });
}

function branchLine({ row, name, from, to }: Joining, baseMVA: number): Line {
  const reactance = row.at(4, 'BR_X') * (row.at(9, 'TAP') || 1);
  if (reactance === 0)
    refuse(
      `${row.place}, column 4 (BR_X): the branch from bus ${from} to bus ${to} has no reactance; give it a small one, or make its ends one bus`,
    );
  const rated = row.limitAt(6, 'RATE_A');
  const rating = rated === 0 || rated >= UNRATED_MW ? Infinity : rated;
  if (rating < 0)
    refuse(`${row.place}, column 6 (RATE_A): must be 0 (unlimited) or more, received ${rating}`);
  const shift = row.at(10, 'SHIFT');
  const flowAt = (degrees: number): number => (baseMVA * (degrees - shift) * RADIANS_A_DEGREE) / reactance;
  const { least, most } = angleLimitsOf(row);
  const min = Math.max(-rating, Math.min(flowAt(least), flowAt(most)));
  const max = Math.min(rating, Math.max(flowAt(least), flowAt(most)));
  if (min > max)
    refuse(`${row.place}: at every angle from ANGMIN to ANGMAX, the flow is past RATE_A (${rating})`);
  const line = withLimits({ name, from, to }, min, max);
  line.reactance = reactance;
  if (shift !== 0) line.shift = shift;
  return line;
}

/** Two zeros mean no limit, and so does a full turn. */
function angleLimitsOf(row: MatrixRow): { least: number; most: number } {
  if (row.width < 13 || !(row.isSet(12) || row.isSet(13))) return { least: -Infinity, most: Infinity };
  const least = row.limitAt(12, 'ANGMIN');
  const most = row.limitAt(13, 'ANGMAX');
  if (least > most) refuse(`${row.place}: ANGMIN (${least}) is above ANGMAX (${most})`);
  return { least: least <= -FULL_TURN ? -Infinity : least, most: most >= FULL_TURN ? Infinity : most };
}

function directCurrentLine({ row, name, from, to }: Joining): Line {
  const { min, max } = row.rangeAt(10, 11);
  return withLimits({ name, from, to }, min, max);
}

function withLimits(line: Line, min: number, max: number): Line {
  if (min === -max) {
    if (max < Infinity) line.limit = Math.abs(max);
  } else {
    if (min > -Infinity) line.min = min + 0;
    if (max < Infinity) line.max = max + 0;
  }
  return line;
}
