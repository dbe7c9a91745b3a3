import { quote } from '@valvepoint/core';
import { listed, refuse } from '../input/faults.js';
import type { TableOptions } from '../table-options.js';
import type { Loads } from './loads.js';

const MINUTES_IN_AN_HOUR = 60;

/** The fields of a case, with what its demand says of the buses and of the length of a period. */
export function withLoads(
  fields: unknown,
  loads: Loads | undefined,
  options: TableOptions,
  notes: string[],
): unknown {
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) return fields;
  const byBus = loads && withBusLoads(fields, loads, notes);
  if (!byBus && loads?.doubt) refuse(...loads.doubt);
  const { periodMinutes: own = MINUTES_IN_AN_HOUR } = fields as TableOptions;
  const periodMinutes = options.periodMinutes ?? loads?.periodMinutes ?? own;
  return periodMinutes === own ? (byBus ?? fields) : { ...(byBus ?? fields), periodMinutes };
}

/** `North`, `North (MW)`, `load_North` and `Bus 3` all name a bus. */
function namesIn(title: string): string[] {
  const bare = title.replace(/[\s_]*[([]?[kMG]W[)\]]?$/i, '');
  const unlabelled = bare.replace(/^(load|demand|p_?d)[\s_-]*(at )?([kMG]W_)?|[\s_-]+(load|demand)$/gi, '');
  return [title, bare, unlabelled, unlabelled.replace(/^(bus|node|area|zone)[\s_-]*/i, '')];
}

/** The case with each bus's load from its column, or undefined unless every column names a bus of its own. */
function withBusLoads(fields: unknown, { parts = [] }: Loads, notes: string[]): object | undefined {
  const { network } = Object(fields) as { network?: { buses?: { name?: unknown; demand?: unknown }[] } };
  const buses = network?.buses;
  if (!Array.isArray(buses) || parts.length < 2) return undefined;
  const [exact, folded] = [String, (name: unknown) => String(name).toLowerCase()].map(
    (keyOf) => new Map(buses.map((bus) => [keyOf(bus?.name), bus])),
  );
  const busOf = (title: string): unknown =>
    namesIn(title)
      .map((name) => exact.get(name) ?? folded.get(name.toLowerCase()))
      .find(Boolean);
  const loadsOf = new Map(
    parts.map(({ title, loads }) => [busOf(title), loads.length === 1 ? loads[0] : loads]),
  );
  if (loadsOf.has(undefined) || loadsOf.size < parts.length) return undefined;
  const emptied = buses
    .filter((bus) => bus?.demand && !loadsOf.has(bus))
    .map(({ name }) => quote(String(name)));
  notes.push(
    `each column was read as the load of its bus${emptied.length > 0 ? `, which leaves no load at ${listed(emptied)}` : ''}`,
  );
  return {
    ...Object(fields),
    network: { ...network, buses: buses.map((bus) => ({ ...bus, demand: loadsOf.get(bus) ?? 0 })) },
  };
}

/** What a table of units needs to know of the demand. */
export function periodsOf({ demand, periodMinutes }: Loads): { periods: number; periodMinutes?: number } {
  return {
    periods: Array.isArray(demand) ? demand.length : 1,
    ...(periodMinutes !== undefined && { periodMinutes }),
  };
}
