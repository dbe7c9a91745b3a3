import { checkLimit, isInputError, LIMITS, quote, type Network, type Unit } from '@valvepoint/core';
import { networkFlag } from '../changes/options.js';
import { listed, refuse } from '../input/faults.js';
import type { ReadOptions } from '../options.js';
import { uncheckedLinesNote, type UnusedNetwork } from '../overloads.js';
import type { UnitTable } from '../units/read-units.js';
import { commitmentOf, costOf } from './costs.js';
import { finiteLimits } from './limits.js';
import { matrixOf } from './matrix.js';
import { networkOf, type IsConnected } from './network.js';
import { withReferences } from './references.js';
import type { MatrixRow } from './row.js';
import { assignmentsOf, isFilled, type Assignment } from './statements.js';

const ISOLATED_BUS = 4;

const UNREPRESENTABLE: Record<string, string[]> = {
  'user-defined constraints': ['A', 'l', 'u', 'user_constraints'],
  'user-defined costs': ['N', 'Cw', 'H', 'fparm'],
  'reserve requirements': ['reserves'],
  'storage units': ['storage'],
};

/** Fields that are read, that the note on the network covers, or that only label things. */
const ACCOUNTED_FOR =
  /^(version|baseMVA|bus|gen|gencost|branch|dcline|dclinecost|areas|gentype|genfuel|\w+_names?)$/;

export interface MatpowerCase extends Pick<UnitTable, 'units' | 'locate'> {
  /** Left to the buses if there is a network. */
  demand?: number;
  network?: Network;
  unusedNetwork?: UnusedNetwork;
}

/**
 * A MATPOWER case of version 2: on its network, or as if its generators and its load stood on one bus.
 * `demands` are those that will take the place of its own.
 */
export function readMatpower(
  text: string,
  notes: string[],
  options: ReadOptions = {},
  demands: readonly number[] = [],
): MatpowerCase {
  const [usesNetwork, commits] = [networkFlag(options) !== undefined, options.commit];
  const fields = assignmentsOf(text);
  checkFields(fields);
  const [buses, generators] = ['bus', 'gen'].map((name) => matrixOf(name, fields.get(name)));
  const costs = matrixOf('gencost', fields.get('gencost'), { ragged: true });
  if (costs.length !== generators.length && costs.length !== 2 * generators.length)
    refuse(
      `mpc.gencost has ${costs.length} rows for ${generators.length} generators; expected one each, or two with reactive costs`,
    );

  const connected = new Map(buses.map((bus) => [bus.at(1, 'BUS_I'), bus.at(2, 'BUS_TYPE') !== ISOLATED_BUS]));
  const isConnected: IsConnected = (row, column = 1) =>
    connected.get(row.at(column, 'bus')) ??
    refuse(`${row.place}: bus ${row.at(column, 'bus')} is not in mpc.bus`);
  const running = [...generators.keys()].filter(
    (index) => generators[index].at(8, 'GEN_STATUS') > 0 && isConnected(generators[index]),
  );
  if (running.length === 0) refuse('has no generator in service');
  checkLimit(running.length, LIMITS.units, 'units');
  const loaded = buses.filter((bus) => isConnected(bus));
  const named = running.map((index) => ({ name: `G${index + 1}`, row: generators[index] }));
  const limits = finiteLimits(named, loaded, demands, notes);
  const units = running.map((index, unit): Unit => {
    const { pmin, pmax } = limits[unit];
    return {
      name: named[unit].name,
      pmin,
      pmax,
      ...costOf(costs[index], pmin, pmax),
      ...(commits && { commitment: commitmentOf(costs[index]) }),
    };
  });
  const load = loaded.reduce((total, bus) => total + bus.at(3, 'PD'), 0);
  const demand = Number(load.toPrecision(13));

  if (!usesNetwork)
    notes.push(
      `the network is ignored (line limits, losses, shunts and voltages): ${units.length} generators meet the buses' ${demand} MW`,
    );
  const note = (count: number, what: string): unknown => count > 0 && notes.push(`${what}: ${count}`);
  const hasRamps = (row: MatrixRow): boolean => [17, 18, 19].some((column) => row.isSet(column));
  note(generators.length - running.length, 'generators left out, as out of service or on an isolated bus');
  note(buses.length - loaded.length, 'isolated buses whose load was left out');
  note(
    units.filter(({ pmin, pmax }) => pmin < 0 && pmax === 0).length,
    'dispatchable loads read as units with negative output',
  );
  note(
    running.filter((index) => !commits && (costs[index].isSet(2) || costs[index].isSet(3))).length,
    'generators whose start-up and shut-down costs are not used without --commit',
  );
  note(
    running.filter((index) => hasRamps(generators[index])).length,
    'generators whose ramp rates are not used',
  );
  note(costs.length - generators.length, 'reactive power costs that are not used');
  noteOtherFields(fields, notes);

  const locate = (unit: number): string => generators[running[unit]].place;
  const unitBuses = running.map((index) => String(generators[index].at(1, 'GEN_BUS')));
  if (usesNetwork) {
    const physical = networkOf(fields, buses, isConnected, notes);
    const network = withReferences(physical, buses, notes);
    return {
      units: units.map(({ name, ...unit }, index) => ({ name, bus: unitBuses[index], ...unit })),
      network,
      locate,
    };
  }
  try {
    const network = networkOf(fields, buses, isConnected, []);
    return { units, demand, locate, unusedNetwork: { network, unitBuses } };
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (isFilled(fields.get('branch'))) notes.push(uncheckedLinesNote(error));
    return { units, demand, locate };
  }
}

function noteOtherFields(fields: Map<string, Assignment>, notes: string[]): void {
  for (const [name, { rescalings }] of fields)
    for (const { line, column, factor } of rescalings)
      notes.push(`column ${column} of mpc.${name} was multiplied by ${factor}, as line ${line} says`);
  if (isFilled(fields.get('load3p')))
    notes.push(
      'the three-phase loads of mpc.load3p are not in the demand; give the whole load with --demand',
    );
  const others = [...fields.keys()].filter((name) => !ACCOUNTED_FOR.test(name) && isFilled(fields.get(name)));
  if (others.length > 0)
    notes.push(
      `not used: ${listed(
        others.map((name) => `mpc.${name.slice(0, 80)}`),
        20,
      )}`,
    );
}

/** Only a DC line that is free to use can be left out of the cost. */
function checkLineCosts(field: Assignment | undefined): void {
  if (!isFilled(field)) return;
  const isFree = (row: MatrixRow): boolean => {
    // A piecewise-linear cost alternates flows and costs.
    const stride = row.at(1, 'MODEL') === 1 ? 2 : 1;
    for (let column = 4 + stride; column <= row.width; column += stride) if (row.isSet(column)) return false;
    return true;
  };
  if (field.changedAt !== undefined || !matrixOf('dclinecost', field, { ragged: true }).every(isFree))
    refuse(
      `line ${field.line}: mpc.dclinecost holds costs of DC lines, which cannot be represented; remove it to dispatch without them`,
    );
}

function checkFields(fields: Map<string, Assignment>): void {
  const version = fields.get('version');
  if (!version && !fields.has('gen')) refuse('is not a MATPOWER case: it assigns no mpc.gen');
  if (version && !/^(['"]?)2\1$/.test(version.value.trim()))
    refuse(
      `line ${version.line}: MATPOWER case version ${quote(version.value.trim())} cannot be read; convert it to version 2 with savecase`,
    );
  checkLineCosts(fields.get('dclinecost'));
  for (const [what, names] of Object.entries(UNREPRESENTABLE)) {
    for (const name of names) {
      const field = fields.get(name);
      if (isFilled(field))
        refuse(
          `line ${field.line}: mpc.${name} holds ${what}, which cannot be represented; remove it to dispatch without them`,
        );
    }
  }
}
