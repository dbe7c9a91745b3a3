// A refusal offers only flags that were seen to read the file.
import { isInputError, ValvepointError } from '@valvepoint/core';
import type { Remedy } from './findings.js';
import { offering, remediesOf } from './input/faults.js';
import { columnEntries } from './options.js';
import type { TableOptions } from './table-options.js';

const MOST_OFFERED = 3;
const MOST_STEPS = 6;
/** Each trial reads the files again, so large ones get fewer. */
const TRIALS = { least: 2, most: 30, bytes: 4e6 };

function keyOf(entry: string): string | undefined {
  return entry.includes('=') ? entry.slice(0, entry.lastIndexOf('=')) : undefined;
}

function undoes(later: Remedy, earlier: Remedy): boolean {
  const named = new Set(columnEntries(earlier.options.columns).map(keyOf));
  return columnEntries(later.options.columns).some(
    (entry) => entry.endsWith('=-') && named.has(keyOf(entry)),
  );
}

/** `options` with a remedy's laid over them. Columns named by heading add to those that were named before. */
export function merged(options: TableOptions, patch: TableOptions): TableOptions {
  if (patch.columns === undefined) return { ...options, ...patch };
  const added = columnEntries(patch.columns);
  const keys = new Set(added.map(keyOf));
  const kept = columnEntries(options.columns).filter((entry) => !keys.has(keyOf(entry)));
  return { ...options, ...patch, columns: [...kept, ...added] };
}

/** Tries each remedy of a refusal, following any later refusal's own, and keeps those that end in a reading. */
export async function provenRemedies(
  error: ValvepointError,
  { columns }: TableOptions,
  bytes: number,
  read: (changes: TableOptions) => Promise<unknown>,
): Promise<Remedy[]> {
  let trials = Math.max(TRIALS.least, Math.min(TRIALS.most, TRIALS.bytes / bytes));
  const follow = async (
    remedy: Remedy,
    earlier: Remedy[],
    options: TableOptions,
  ): Promise<Remedy | undefined> => {
    if (trials-- <= 0 || earlier.length >= MOST_STEPS) return undefined;
    const [steps, tried] = [[...earlier, remedy], merged(options, remedy.options)];
    try {
      await read(tried);
    } catch (next) {
      if (!isInputError(next)) throw next;
      // Only the likeliest way on is taken, and never one that goes back on an earlier step.
      const [further] = remediesOf(next);
      return further && !steps.some((step) => undoes(further, step))
        ? follow(further, steps, tried)
        : undefined;
    }
    const changed = steps.flatMap((step) => Object.keys(step.options));
    return {
      meaning: [...new Set(steps.map(({ meaning }) => meaning))].join(', and '),
      options: Object.fromEntries(Object.entries(tried).filter(([key]) => changed.includes(key))),
    };
  };
  const proven: Remedy[] = [];
  for (const remedy of remediesOf(error)) {
    const found = proven.length < MOST_OFFERED && (await follow(remedy, [], { columns }));
    if (found && !proven.some(({ options }) => String(flagsOf(options)) === String(flagsOf(found.options))))
      proven.push(found);
  }
  return proven;
}

/** The words of a command line that give these options. */
export function flagsOf(options: TableOptions): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}

/** One line for a POSIX shell, in which no word can be taken for code. */
export function shellLine(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}

/** A refusal's message, with each of its remedies on a line as `spell` writes it. */
export function describeRefusal(error: Error, spell: (options: TableOptions) => string): string {
  const remedies = remediesOf(error);
  if (remedies.length === 0) return error.message;
  const { message } = error.cause as Error;
  return [
    message,
    ...remedies.map(
      ({ meaning, options }) => `${meaning[0].toUpperCase()}${meaning.slice(1)}:\n  ${spell(options)}`,
    ),
  ].join('\n');
}

export function withRemedies(cause: ValvepointError, remedies: Remedy[]): ValvepointError {
  if (remedies.length === 0) return offering(cause, []);
  const error = offering(new ValvepointError(cause.code, '', { issues: cause.issues, cause }), remedies);
  const message = describeRefusal(error, (options) => shellLine(flagsOf(options)));
  return offering(new ValvepointError(cause.code, message, { issues: cause.issues, cause }), remedies);
}
