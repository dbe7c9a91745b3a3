import { checkLimit, messageOf, printable, quote, ValvepointError } from '@valvepoint/core';
import { CORE_SCHEMA, load, mergeTag, YAMLException } from 'js-yaml';
import { refuse } from '../input/faults.js';
import { DEEPEST_NESTING, MOST_CONTAINERS, MOST_VALUES } from './document-limits.js';

/** YAML 1.2 with anchors and `<<`. Repeated keys, custom tags and aliases that multiply are refused. */
export function parseYaml(text: string): unknown {
  checkMarks(text);
  let value: unknown;
  try {
    value = load(text, {
      schema: CORE_SCHEMA.withTags(mergeTag),
      maxDepth: DEEPEST_NESTING,
      maxTotalMergeKeys: MOST_CONTAINERS,
    });
  } catch (error) {
    refuse(syntaxFault(error, text));
  }
  checkExpansion(value);
  return value;
}

/** The parser keeps a record of every value, so their number is bounded before it starts. */
function checkMarks(text: string): void {
  let [containers, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '[' || character === '{') containers++;
    else if (character === ',' || character === '\n') values++;
  }
  checkLimit(containers, MOST_CONTAINERS, 'lists and objects');
  checkLimit(values, MOST_VALUES, 'values');
}

function syntaxFault(error: unknown, text: string): string {
  if (!(error instanceof YAMLException)) return `not valid YAML: ${printable(messageOf(error))}`;
  const reason = `not valid YAML: ${printable(error.reason.slice(0, 200))}`;
  if (!error.mark) return reason;
  const { line, column, position } = error.mark;
  const found = text.slice(position, position + 40).split('\n')[0];
  return `line ${line + 1}, column ${column + 1}: ${reason}${found ? ` at ${quote(found)}` : ''}`;
}

/** Aliases share memory here, but whatever reads the value walks every copy. */
function checkExpansion(document: unknown): void {
  let [containers, size] = [0, 0];
  const walk = (value: unknown, depth: number): void => {
    size += typeof value === 'string' ? 1 + value.length / 8 : 1;
    if (size > MOST_VALUES || containers > MOST_CONTAINERS || depth > DEEPEST_NESTING) {
      const limits = [MOST_VALUES, MOST_CONTAINERS].map((limit) => limit.toLocaleString('en-US'));
      throw new ValvepointError(
        'limit-exceeded',
        `with its aliases expanded, the YAML is past the limit of ${limits[0]} values, ` +
          `${limits[1]} lists and objects, or ${DEEPEST_NESTING} levels of nesting`,
      );
    }
    if (typeof value !== 'object' || value === null) return;
    containers++;
    for (const inner of Array.isArray(value) ? value : Object.values(value)) walk(inner, depth + 1);
  };
  walk(document, 0);
}
