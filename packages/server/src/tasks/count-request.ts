// Two bytes on the wire can decode to a whole unit, so a large request is counted before it is decoded.
import {
  createFileRegistry,
  fromBinary,
  ScalarType,
  type DescField,
  type DescMessage,
} from '@bufbuild/protobuf';
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { FILE_DESCRIPTOR_SET, wireNameOf } from '@valvepoint/client/wire';
import { CASE_KEYS, checkLimit, LIMITS, UNIT_LIMIT, type Key, type ListLimit } from '@valvepoint/core';

const PERIODS: ListLimit = { most: LIMITS.periods, what: 'periods' };
const MOST_ENTRIES = 2_000_000;
const DEEPEST = 100;

/** The most entries of each list, by `Message.field`. Those of a case are added from its keys. */
const LIST_LIMITS: Record<string, ListLimit | undefined> = {
  'LossRow.values': UNIT_LIMIT,
  'Outputs.values': UNIT_LIMIT,
  'Point.values': { most: LIMITS.unitPeriods, what: 'numbers in a point' },
  'VerifyRequest.dispatch': UNIT_LIMIT,
  'VerifyRequest.running': PERIODS,
  'VerifyRequest.flows': PERIODS,
  'States.values': UNIT_LIMIT,
  'Flows.values': { most: LIMITS.lines, what: 'lines' },
};
/** Any other list with one entry a period is known by its name. */
const BY_PERIOD = /^hourly_|_by_period$/;
const PACKED_BYTES: Partial<Record<ScalarType, number>> = { [ScalarType.DOUBLE]: 8, [ScalarType.BOOL]: 1 };

const registry = createFileRegistry(
  fromBinary(FileDescriptorSetSchema, Buffer.from(FILE_DESCRIPTOR_SET, 'base64')),
);

function addLimits(type: DescMessage, keys: readonly Key[]): void {
  for (const key of keys) {
    const field = type.field[wireNameOf(key)] as DescField | undefined;
    if (!field) continue;
    LIST_LIMITS[`${type.name}.${field.name}`] =
      key.limit ?? (key.byUnit && UNIT_LIMIT) ?? (key.byPeriod && PERIODS);
    if (field.message) addLimits(field.message, key.keys);
  }
}
addLimits(registry.getMessage('valvepoint.v1.Case') as DescMessage, CASE_KEYS);

interface Slot {
  field: DescField;
  limit?: ListLimit;
}

const slotsByType = new Map<DescMessage, Slot[]>();

/** By field number. */
function slotsOf(type: DescMessage): Slot[] {
  let slots = slotsByType.get(type);
  if (slots) return slots;
  slotsByType.set(type, (slots = []));
  for (const field of type.fields)
    slots[field.number] = {
      field,
      limit: LIST_LIMITS[`${type.name}.${field.name}`] ?? (BY_PERIOD.test(field.name) ? PERIODS : undefined),
    };
  return slots;
}

/** A map travels as a list of messages, each with its value in field 2. */
const contentOf = (field: DescField): Slot[] | undefined => {
  if (!field.message) return undefined;
  if (field.fieldKind !== 'map') return slotsOf(field.message);
  return Object.assign([], { 2: { field: { ...field, name: 'value', fieldKind: 'message' } } });
};

/** Throws `limit-exceeded` at the first list that is too long. Memory stays flat, and time is linear in the bytes. */
export function countRequest(typeName: string, bytes: Uint8Array): void {
  const reader = new BinaryReader(bytes);
  const path: string[] = [];
  let entries = 0;

  function walk(slots: Slot[], end: number): void {
    checkLimit(path.length, DEEPEST, 'levels of nesting', path[0]);
    let counts: Map<Slot, number> | undefined;
    while (reader.pos < end) {
      const [number, wireType] = reader.tag();
      const slot = slots[number] as Slot | undefined;
      const delimited = wireType === WireType.LengthDelimited;
      const length = delimited ? reader.uint32() : (reader.skip(wireType, number), 0);
      const next = reader.pos + length;
      if (next > end) throw new RangeError('a field runs past the end of its message');
      if (slot) {
        const { field, limit } = slot;
        const packed = delimited && field.fieldKind === 'list' && field.scalar && PACKED_BYTES[field.scalar];
        if (delimited && ++entries > MOST_ENTRIES)
          checkLimit(
            entries,
            MOST_ENTRIES,
            'messages and strings in a request',
            path.join('.') || field.name,
          );
        const before = counts?.get(slot) ?? 0;
        const count = before + (packed ? length / packed : 1);
        if (limit || field.fieldKind === 'list') (counts ??= new Map()).set(slot, count);
        if (limit && count > limit.most) refuseList([...path, field.name].join('.'), limit);
        const content = length > 0 && contentOf(field);
        if (content) {
          path.push(field.fieldKind === 'list' ? `${field.name}[${before}]` : field.name);
          walk(content, next);
          path.pop();
        }
      }
      reader.pos = next;
    }
  }

  walk(slotsOf(registry.getMessage(`valvepoint.v1.${typeName}`) as DescMessage), bytes.length);
}

function refuseList(path: string, { most, what }: ListLimit): void {
  checkLimit(most + 1, most, `or more ${what}`, path);
}
