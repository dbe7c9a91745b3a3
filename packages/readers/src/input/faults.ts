import { isInputError, LIMITS, printable, ValvepointError } from '@valvepoint/core';
import type { Remedy } from '../findings.js';

// Released under this entry.
export { printable };

export const STANDARD_INPUT = '-';

const REMEDIES = new WeakMap<object, Remedy[]>();

/** `remedies` are the ways past this fault, the likeliest first. They are tried before they are offered. */
export function refuse(message: string, ...remedies: Remedy[]): never {
  throw offering(new ValvepointError('invalid-input', message), remedies);
}

export function offering(error: ValvepointError, remedies: Remedy[]): ValvepointError {
  REMEDIES.set(error, remedies);
  return error;
}

/** The options that would read a file which was refused with this error. */
export function remediesOf(error: unknown): Remedy[] {
  return REMEDIES.get(error as object) ?? [];
}

export function checkBytes(count: number, what = 'the file'): void {
  if (count > LIMITS.bytes)
    throw new ValvepointError('limit-exceeded', `${what} is past the limit of ${LIMITS.bytes / 2 ** 20} MB`);
}

/** Puts `place` before each line of an input error that `read` throws, and before each note that it adds. */
export async function within<Value>(
  place: string,
  notes: string[],
  read: () => Value | Promise<Value>,
): Promise<Value> {
  const prefixed = (line: string): string =>
    `${place === STANDARD_INPUT ? 'stdin' : printable(place)}: ${line}`;
  const earlier = notes.length;
  try {
    const value = await read();
    notes.push(...notes.splice(earlier).map(prefixed));
    return value;
  } catch (error) {
    if (!isInputError(error)) throw error;
    const message = error.message.split('\n').map(prefixed).join('\n');
    throw offering(new ValvepointError(error.code, message, { issues: error.issues }), remediesOf(error));
  }
}

/** The first few of a list that may be long. */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
