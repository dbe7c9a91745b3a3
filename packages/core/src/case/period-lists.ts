import { formatPath } from '../validate.js';
import { allKeys, CASE_KEYS, type Key } from './key-tree.js';

type Path = (string | number)[];
type Entries = Record<string, unknown>;

/** The keys that are by period, and those that lead to one. */
type Routes = Map<string, { key: Key; inner: Routes }>;

const isByPeriod = ({ byPeriod, holds, path }: Key): boolean =>
  (byPeriod ?? holds === 'perPeriod') && path !== 'demand';

function routesOf(keys: readonly Key[]): Routes {
  const leading = keys.filter((key) => allKeys([key]).some(isByPeriod));
  return new Map(leading.map((key) => [key.name, { key, inner: routesOf(key.keys) }]));
}

const ROUTES = routesOf(CASE_KEYS);

type Change = (list: number[], path: Path) => number[];

/** A copy of a case, checked or not, with each list of figures by period changed. The demand is left alone. */
export function mapPeriodLists<Fields extends object>(fields: Fields, change: Change): Fields {
  return structuredClone(withChangedLists(fields, change)) as Fields;
}

function withChangedLists(fields: object, change: Change): unknown {
  const path: Path = [];

  /** Copies only if an entry changes, since every case that is read comes through here. */
  function mapEntries(holder: unknown, map: (value: unknown, name: string) => unknown): unknown {
    if (typeof holder !== 'object' || holder === null) return holder;
    let copy: Entries | undefined;
    for (const name of Object.keys(holder)) {
      const value = (holder as Entries)[name];
      if (typeof value !== 'object') continue;
      path.push(Array.isArray(holder) ? Number(name) : name);
      const changed = map(value, name);
      path.pop();
      if (changed === value) continue;
      copy ??= (Array.isArray(holder) ? [...holder] : { ...holder }) as Entries;
      copy[name] = changed;
    }
    return copy ?? holder;
  }

  function mapKeys(thing: unknown, routes: Routes): unknown {
    return mapEntries(thing, (value, name) => {
      const route = routes.get(name);
      if (!route) return value;
      const { key, inner } = route;
      if (isByPeriod(key)) return Array.isArray(value) && value.length > 0 ? change(value, [...path]) : value;
      return key.holds === 'one' ? mapKeys(value, inner) : mapEntries(value, (each) => mapKeys(each, inner));
    });
  }

  return mapKeys(fields, ROUTES);
}

/** Where a case has figures by period besides its demand, and for how many periods. */
export function periodLists(fields: object): { path: string; length: number }[] {
  const found: { path: string; length: number }[] = [];
  withChangedLists(fields, (list, path) => {
    found.push({ path: formatPath(path), length: list.length });
    return list;
  });
  return found;
}
