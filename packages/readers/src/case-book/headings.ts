// Where a case workbook has each key, from what the key declares.
import { allKeys, CASE_KEYS, type Key } from '@valvepoint/core';
import type { Heading, Setting, SheetLayout } from './layout.js';

const KINDS: Partial<Record<Key['type'], Heading['kind']>> = {
  string: 'text',
  enum: 'word',
  boolean: 'flag',
  object: 'part',
};

/** Moves those that ask to come after another, or after all. */
function inOrder<Item extends { path: string; after?: string }>(items: Item[]): Item[] {
  const withFollowers = (item: Item): Item[] => [item, ...following(item.path)];
  const following = (path?: string): Item[] =>
    items.filter(({ after }) => after === path).flatMap(withFollowers);
  return [...following(undefined), ...following('all')];
}

function pathFrom(holder: Key | undefined, { path }: Key): string {
  return holder ? path.slice(holder.path.length + 1) : path;
}

/** The keys of a thing that have a heading, with those of its parts that have no sheet of their own. */
function headed(keys: readonly Key[]): Key[] {
  return keys.flatMap((key) => [...(key.column ? [key] : []), ...(key.sheet ? [] : headed(key.keys))]);
}

function headingOf(key: Key, holder?: Key): Heading {
  const { column, unit, type } = key as Required<Key>;
  const kind = column.isShare ? 'share' : column.shorthand ? undefined : KINDS[type];
  const byPeriod = column.byPeriod ?? (key.holds === 'perPeriod' ? column.title : undefined);
  return { ...column, unit, kind, byPeriod, path: pathFrom(holder, key) };
}

const isSeries = ({ byPeriod }: Key): boolean => byPeriod === true;
const OF_CASE = headed(CASE_KEYS);

export const SETTINGS: readonly Setting[] = inOrder(
  OF_CASE.filter((key) => !isSeries(key)).map((key) => ({
    about: `${key.about}${key.absent ? `; ${key.absent} if blank` : ''}.`,
    ...headingOf(key),
  })),
);

/** The case's own lists that only the sheet of periods has. */
export const CASE_SERIES: readonly Heading[] = OF_CASE.filter(isSeries).map((key) => headingOf(key));

const layouts = new Map<Key, SheetLayout>();
for (const key of allKeys()) {
  const { sheet, holds, type, unit } = key;
  if (!sheet) continue;
  const owner = [...layouts.keys()].findLast(
    (other) => other.holds !== 'one' && key.path.startsWith(`${other.path}.`),
  );
  const own = headed(key.keys);
  const headings = (keys: Key[]): Heading[] => inOrder(keys.map((each) => headingOf(each, key)));
  layouts.set(key, {
    ...sheet,
    owner: owner && layouts.get(owner),
    path: pathFrom(owner, key),
    holds: sheet.namedBy ? { namedBy: sheet.namedBy } : holds === 'one' ? 'one' : 'list',
    columns: sheet.entry
      ? [{ title: sheet.entry, path: '', unit, kind: KINDS[type] }]
      : headings(own.filter((each) => !isSeries(each))),
    series: headings(own.filter(isSeries)),
  });
}

/** In the workbook's order. An owner comes before the sheets that belong to it. */
export const SHEETS: readonly SheetLayout[] = inOrder(
  [...layouts].sort(([left], [right]) => left.rule - right.rule).map(([, layout]) => layout),
);

export const [UNITS, BUSES, LINES] = ['units', 'network.buses', 'network.lines'].map(
  (wanted) => SHEETS.find(({ owner, path }) => !owner && path === wanted) as SheetLayout,
);
