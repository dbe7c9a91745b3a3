// How a declared key travels follows from what it holds.
import type { Key } from '@valvepoint/core';
import {
  byName,
  choice,
  list,
  listOrEmpty,
  message,
  named,
  orNull,
  perPeriod,
  requiredList,
  same,
  snakeCase,
  type Codec,
  type Field,
  type Fields,
} from './fields.js';

/** Changes to how each value of a key travels, by the key's path. */
type Amendments = Record<string, ((usual: Codec) => Codec) | undefined>;

/** The key's field in the generated code. */
export const wireNameOf = ({ name, wire }: Key): string => (wire && wire.name) || name;

export function fieldsOf(keys: readonly Key[], amendments: Amendments = {}): Fields {
  const sent = keys.filter(({ wire }) => wire !== false);
  return Object.fromEntries(sent.map((key) => [key.name, fieldOf(key, amendments)]));
}

function fieldOf(key: Key, amendments: Amendments): Field {
  if (key.holds === 'perPeriod') return perPeriod;
  const usual = codecOf(key, amendments);
  const each = amendments[key.path]?.(usual) ?? usual;
  if (key.wire && key.wire.ifEmpty) return listOrEmpty(key.wire.ifEmpty, each);
  if (key.holds === 'list') return named(wireNameOf(key), key.isRequired ? requiredList(each) : list(each));
  return named(wireNameOf(key), key.holds === 'byName' ? byName(each) : each);
}

function codecOf({ type, keys, choices, wire }: Key, amendments: Amendments): Codec {
  if (type === 'object') return message(fieldsOf(keys, amendments));
  if (type === 'tuple') return tuple(keys.map(wireNameOf));
  if (type === 'array') return row;
  // An enum's 0 stands for none.
  if (choices) return choice(Object.fromEntries(choices.map((name, at) => [name, at + 1])));
  return wire && wire.ifNull !== undefined ? orNull(wire.ifNull) : same;
}

const row: Codec = {
  to: (values) => ({ values }),
  from: ({ values }: { values: number[] }) => values,
  path: (rest) => `.values${rest}`,
};

function tuple(names: string[]): Codec {
  return {
    to(values: unknown[]) {
      const sent: Record<string, unknown> = {};
      for (let at = 0; at < names.length; at++) sent[names[at]] = values[at];
      return sent;
    },
    from: (sent: Record<string, unknown>) => names.map((name) => sent[name]),
    path: (rest) =>
      rest.replace(/^\[(\d+)\]/, (whole, at) => (names[at] ? `.${snakeCase(names[at])}` : whole)),
  };
}
