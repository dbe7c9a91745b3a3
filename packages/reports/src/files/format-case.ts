import { printable, type Case } from '@valvepoint/core';

/** A case file with one unit, bus, line or row of a loss matrix to a line. */
export function formatCase(draft: Omit<Case, 'demand'> & Partial<Case>, format: 'json' | 'yaml'): string {
  const { units, loss, ...heading } = draft;
  const ordered = { version: 1, ...heading, units, loss };
  return `${format === 'json' ? jsonBlock(ordered, '') : yamlBlock(ordered, '')}\n`;
}

function entriesOf(fields: object): [string, unknown][] {
  return Object.entries(fields).filter(([, value]) => value !== undefined);
}

/** Lists of figures, and what is empty, stay on one line. */
function isBlock(value: unknown): value is object {
  if (Array.isArray(value)) return ['object', 'string'].includes(typeof value[0]);
  return typeof value === 'object' && value !== null && entriesOf(value).length > 0;
}

function jsonKey(key: string): string {
  return printable(JSON.stringify(key));
}

/** Users name some keys, so one that YAML could read as anything but that word is quoted. */
function yamlKey(key: string): string {
  const isPlain = /^[a-z]\w*$/i.test(key) && !/^(true|false|null|y|n|yes|no|on|off)$/i.test(key);
  return isPlain ? key : jsonKey(key);
}

/** JSON on one line. With bare keys it is also YAML, in which a quoted string is never taken for something else. */
function inline(value: unknown, keyOf: (key: string) => string): string {
  if (typeof value === 'string') return printable(JSON.stringify(value));
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, keyOf)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{ ${entriesOf(value)
    .map(([key, item]) => `${keyOf(key)}: ${inline(item, keyOf)}`)
    .join(', ')} }`;
}

function jsonBlock(value: unknown, indent: string): string {
  if (!isBlock(value)) return inline(value, jsonKey);
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return `[\n${value.map((item) => inner + inline(item, jsonKey)).join(',\n')}\n${indent}]`;
  const lines = entriesOf(value).map(([key, item]) => `${inner}${jsonKey(key)}: ${jsonBlock(item, inner)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

function yamlBlock(value: object, indent: string): string {
  if (Array.isArray(value)) return value.map((item) => `${indent}- ${inline(item, yamlKey)}`).join('\n');
  const lines = entriesOf(value).map(
    ([key, item]) =>
      `${indent}${yamlKey(key)}:${isBlock(item) ? `\n${yamlBlock(item, `${indent}  `)}` : ` ${inline(item, yamlKey)}`}`,
  );
  return lines.join('\n');
}
