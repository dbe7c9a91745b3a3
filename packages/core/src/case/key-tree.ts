// The declared keys as plain data, so that nothing else has to look inside a zod schema.
import type { z } from 'zod';
import { RULE_KEYS, ruleKeys } from '../rules/keys.js';
import { FACTS, type KeyFacts } from './key.js';
import { caseSchema } from './schema.js';

export interface Key extends KeyFacts {
  name: string;
  /** The names that lead to it, parted by dots, such as `units.storage.energyMax`. */
  path: string;
  /** The place in the list of rules of the one that it belongs to; −1 for none. */
  rule: number;
  isRequired: boolean;
  /** How many values it has. `perPeriod` is one, or a list with one a period. */
  holds: 'one' | 'list' | 'byName' | 'perPeriod';
  /** What each of them is. An `array` is a row of numbers. */
  type: 'number' | 'string' | 'boolean' | 'enum' | 'object' | 'tuple' | 'array';
  /** Those of an object, or the places of a tuple. */
  keys: Key[];
  /** Those of an enum. */
  choices?: string[];
}

const defOf = (schema: z.core.$ZodType): z.core.$ZodTypes['_zod']['def'] =>
  (schema as z.core.$ZodTypes)._zod.def;

const RULE_OF = new Map(
  RULE_KEYS.flatMap((levels, rule) =>
    Object.values(levels).flatMap((shape) => Object.values(shape).map((schema) => [schema, rule] as const)),
  ),
);

function keysOf(shape: object, parent?: Key): Key[] {
  return Object.entries(shape).map(([name, schema]) => {
    const key: Key = {
      name,
      path: parent ? `${parent.path}.${name}` : name,
      rule: RULE_OF.get(schema) ?? parent?.rule ?? -1,
      isRequired: defOf(schema).type !== 'optional',
      holds: 'one',
      type: 'number',
      keys: [],
    };
    describe(key, schema);
    return key;
  });
}

function describe(key: Key, schema: z.core.$ZodType): void {
  Object.assign(key, FACTS.get(schema));
  const def = defOf(schema);
  const holds = (how: Key['holds'], each: z.core.$ZodType): void =>
    describe(Object.assign(key, { holds: how }), each);
  if (def.type === 'optional' || def.type === 'nullable') return describe(key, def.innerType);
  if (def.type === 'pipe') return describe(key, def.out);
  if (def.type === 'union') return holds('perPeriod', def.options[0]);
  if (def.type === 'record') return holds('byName', def.valueType);
  if (def.type === 'array' && key.holds === 'one') return holds('list', def.element);
  if (def.type === 'object') key.keys = keysOf(def.shape, key);
  if (def.type === 'tuple') key.keys = keysOf(def.items, key);
  if (def.type === 'enum') key.choices = Object.keys(def.entries);
  key.type = (def.type === 'literal' ? typeof def.values[0] : def.type) as Key['type'];
}

export const CASE_KEYS: readonly Key[] = keysOf(caseSchema.shape);

/** What the rules add to a result. */
export const resultKeys = (level: 'legend' | 'period' | 'solvedPeriod'): Key[] => keysOf(ruleKeys(level));

/** Each key, followed by those inside it. */
export function allKeys(keys = CASE_KEYS): Key[] {
  return keys.flatMap((key) => [key, ...allKeys(key.keys)]);
}
