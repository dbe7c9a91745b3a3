// The .proto files are written by hand. This holds their fields to the declared keys, as `buf breaking` holds their tags.
import { createFileRegistry, fromBinary, ScalarType } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { FILE_DESCRIPTOR_SET, snakeCase, wireNameOf } from '@valvepoint/client/wire';
import { CASE_KEYS, resultKeys } from '@valvepoint/core';
import { expect, it } from 'vitest';

const registry = createFileRegistry(
  fromBinary(FileDescriptorSetSchema, Buffer.from(FILE_DESCRIPTOR_SET, 'base64')),
);

/** A line for each field, those of inner messages included. */
function fieldsIn(message, prefix = '') {
  return message.fields.flatMap((field) => {
    const kind = { list: 'repeated ', map: 'map of ' }[field.fieldKind] ?? '';
    const choices = field.enum?.values.slice(1).map(({ localName, number }) => `${localName}=${number}`);
    const type = field.message ? 'message' : (choices?.join() ?? ScalarType[field.scalar]);
    const path = prefix + field.name;
    return [`${path}: ${kind}${type}`, ...(field.message ? fieldsIn(field.message, `${path}.`) : [])];
  });
}

function fieldsFor(keys, prefix = '') {
  return keys.flatMap((key) => {
    if (key.wire === false) return [];
    const path = prefix + snakeCase(wireNameOf(key));
    const choices = key.choices?.map((name, at) => `${snakeCase(name).toUpperCase()}=${at + 1}`);
    const type =
      choices?.join() ?? { number: 'DOUBLE', string: 'STRING', boolean: 'BOOL' }[key.type] ?? 'message';
    return [
      `${path}: ${{ list: 'repeated ', byName: 'map of ' }[key.holds] ?? ''}${type}`,
      ...(key.holds === 'perPeriod' ? [`${path}_by_period: repeated ${type}`] : []),
      ...(key.wire?.ifEmpty ? [`${prefix}${snakeCase(key.wire.ifEmpty)}: BOOL`] : []),
      ...(key.type === 'array' ? [`${path}.values: repeated DOUBLE`] : fieldsFor(key.keys, `${path}.`)),
    ];
  });
}

const declared = (name) => fieldsIn(registry.getMessage(`valvepoint.v1.${name}`));
const without = (lines, others) => lines.filter((line) => !others.includes(line));

it('a case has a field for each key and no other, but for the forms of the first release', () => {
  const [fields, wanted] = [declared('Case'), fieldsFor(CASE_KEYS)];
  expect(without(wanted, fields)).toEqual(['version: DOUBLE', 'demand_by_period: repeated DOUBLE']);
  expect(without(fields, wanted)).toEqual([
    'hourly_demand: repeated DOUBLE',
    'units.zero_pmax: BOOL',
    'version: UINT32',
  ]);
});

it.each([
  ['Result', 'legend'],
  ['VerifyResponse', 'legend'],
  ['Period', 'period'],
  ['VerifiedPeriod', 'period'],
  ['Period', 'solvedPeriod'],
])('%s has a field for each key of a %s', (name, level) => {
  const own = registry
    .getMessage(`valvepoint.v1.${name}`)
    .fields.filter(({ message }) => !message?.typeName.startsWith('google.'));
  expect(without(fieldsFor(resultKeys(level)), fieldsIn({ fields: own }))).toEqual([]);
});

it('a figure that may be absent is optional on the wire, or it would arrive as 0', () => {
  const zeroed = (message, keys) =>
    keys.flatMap((key) => {
      const field = message.field[wireNameOf(key)];
      if (field?.message) return zeroed(field.message, key.keys);
      const mayBeAbsent = key.holds === 'perPeriod' || (key.holds === 'one' && !key.isRequired);
      return field && mayBeAbsent && !field.proto.proto3Optional ? [key.path] : [];
    });
  // The conversion itself takes these zeros out.
  expect(zeroed(registry.getMessage('valvepoint.v1.Case'), CASE_KEYS)).toEqual([
    ...['a', 'b', 'c', 'e', 'f'].map((name) => `units.${name}`),
    ...['e', 'f'].map((name) => `units.segments.${name}`),
  ]);
});
