// The manual's tables of keys are written from the keys' own facts: `npx vitest run key-tables -u`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { allKeys, CASE_KEYS } from '@valvepoint/core';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';

const FILE = join(import.meta.dirname, '../docs/case-format.md');
const TABLE = /(?<=<!-- keys of (\S+) -->\n)[^]*?(?=<!-- end -->)/g;
const manual = readFileSync(FILE, 'utf8');

/** The section of each table, by the path of the key that it describes. */
const sections = new Map(
  [...manual.matchAll(TABLE)].map(({ 1: path, index }) => {
    const heading = manual
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      .at(-1);
    return [path, heading.toLowerCase().replaceAll(' ', '-')];
  }),
);

/** A key that has no table of its own is followed by the keys inside it. */
function rowsOf(keys, prefix = '') {
  return keys.flatMap((key) => {
    const { name, path, holds, about, unit = '', absent = key.isRequired ? 'error' : '' } = key;
    const field = `\`${prefix}${name}\`${holds === 'perPeriod' ? '\\*' : ''}`;
    if (sections.has(path)) return [[`[${field}](#${sections.get(path)})`, about, unit, absent]];
    const inside = `${prefix}${name}${{ list: '[].', byName: '.NAME.' }[holds] ?? '.'}`;
    // A segment's coefficients are those of a unit.
    const own = key.keys.filter(
      (inner) => !keys.some((outer) => path === 'units.segments' && outer.about === inner.about),
    );
    return [...(about ? [[field, about, unit, absent]] : []), ...rowsOf(own, inside)];
  });
}

function tableOf(path) {
  const keys = path === 'case' ? CASE_KEYS : allKeys().find((key) => key.path === path).keys;
  const rows = [['Field', 'Meaning', 'Unit', 'If absent'], Array(4).fill('-'), ...rowsOf(keys)];
  return `\n${rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}\n`;
}

it('the manual has the current tables of keys', async () => {
  expect([...sections.keys()]).toContain('case');
  const written = manual.replace(TABLE, (_, path) => tableOf(path));
  await expect(await format(written, { ...(await resolveConfig(FILE)), filepath: FILE })).toMatchFileSnapshot(
    FILE,
  );
});

it('every key has a line, or is covered by that of the key around it', () => {
  const silent = (keys, outer?) =>
    keys.flatMap((key) => [
      ...(key.about || (key.keys.length > 0 ? key.keys.every(({ about }) => about) : outer?.about)
        ? []
        : [key.path]),
      ...silent(key.keys, key),
    ]);
  expect(silent(CASE_KEYS)).toEqual([]);
});
