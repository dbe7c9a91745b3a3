// The terms in which headings.ts describes a case workbook. Writing and reading both follow that description.
import type { ColumnFacts, SheetFacts } from '@valvepoint/core';

/** A column of a sheet, or a row of the sheet of settings. */
export interface Heading extends ColumnFacts {
  unit?: string;
  /** The keys that lead to its value from the row's thing, parted by dots; empty for the thing itself. */
  path: string;
  /**
   * A number unless it says otherwise. A `share` may be a percentage, a `word` is in any letter case,
   * and a `part` is a yes or no to whether the case has that part at all.
   */
  kind?: 'text' | 'word' | 'flag' | 'share' | 'part';
}

export interface Setting extends Heading {
  about: string;
}

/** A sheet with a row for each thing of one kind. */
export interface SheetLayout extends SheetFacts {
  /** The sheet whose things these belong to, which the first column names. They belong to the case without one. */
  owner?: SheetLayout;
  /** The keys that lead to these things from their owner, parted by dots. */
  path: string;
  /** A list, one thing for each owner, or things under names of the user's that a column of this title gives. */
  holds: 'list' | 'one' | { namedBy: string };
  columns: readonly Heading[];
  /** Lists that only the sheet of periods has. */
  series?: readonly Heading[];
}

export type Value = string | number | undefined;

/** A sheet to write. Its first row is the header. */
export interface BookSheet {
  name: string;
  rows: Value[][];
}

export function titleOf({ title, unit }: Pick<Heading, 'title' | 'unit'>): string {
  return unit ? `${title} (${unit})` : title;
}

/** The columns that say whose a row is, which come before the sheet's own. */
export function leadingColumns({ owner, holds }: SheetLayout): { owner?: Heading; key?: Heading } {
  return {
    owner: owner && {
      title: owner.thing ?? owner.name,
      path: '',
      kind: 'text',
      also: ['Name', ...(owner.also ?? [])],
    },
    key:
      typeof holds === 'object'
        ? { title: holds.namedBy, path: '', kind: 'text', also: owner ? [] : ['Name'] }
        : undefined,
  };
}
