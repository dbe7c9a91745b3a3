import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { status } from '@grpc/grpc-js';
import { DispatchServiceService as dispatch, JobServiceService as jobs } from '@valvepoint/client/wire';
import { expect, it } from 'vitest';
import { testJob } from './fixtures.js';
import { sharedService } from './harness.js';

const service = sharedService();

/** Puts bytes into the field with the last of these numbers, inside the one before, and so on. */
const inside = (numbers, bytes) =>
  numbers.reduceRight(
    (inner, number) =>
      Buffer.from(new BinaryWriter().tag(number, WireType.LengthDelimited).bytes(inner).finish()),
    bytes,
  );
function empties(number, count) {
  const one = inside([number], Buffer.alloc(0));
  return Buffer.alloc(count * one.length, one);
}

it.each([
  ['case.units', empties(5, 10_000_000), '20,001 or more units'],
  ['case.units[0]', inside([5], empties(13, 3_000_000)), 'messages and strings'],
  ['case.loss.b', inside([6], empties(1, 100_000)), '2,001 or more rows'],
  ['case.network.buses', inside([13], empties(2, 1_000_000)), '100,001 or more buses'],
  ['case.network.lines', inside([13], empties(3, 1_000_000)), '200,001 or more lines'],
  ['case.reserves', empties(10, 100_000), '1,001 or more reserves'],
  [
    'case.pollutants.value.cap_by_period',
    inside([11, 2, 4], Buffer.alloc(8 * 9000)),
    '8,785 or more periods',
  ],
  ['case.hourly_demand', inside([4], Buffer.alloc(8 * 100_000)), '8,785 or more periods'],
])('too much in %s is counted, not decoded, in every call that takes a case', async (field, bytes, words) => {
  for (const [method, numbers, prefix] of [
    [jobs.submitJob, [1, 1], 'job.'],
    [dispatch.solve, [1, 1], 'job.'],
    [dispatch.verify, [1], ''],
    [dispatch.compare, [1], ''],
  ]) {
    expect(await service.raw.call(method, inside(numbers, bytes), { deadline: Date.now() + 30_000 })).toEqual(
      {
        code: status.INVALID_ARGUMENT,
        fields: [prefix + field],
        details: expect.stringContaining(words),
      },
    );
  }
});

it('options nested without end are refused', async () => {
  const nested = inside([1, 7, ...Array(2000).fill([1, 2, 5]).flat()], Buffer.alloc(0));
  expect((await service.raw.call(jobs.submitJob, nested)).details).toContain('levels of nesting');
});

it('an ordinary submission passes a large one that takes long to check', async () => {
  const cancel = { deadline: Date.now() + 20_000 };
  let largeEnded = false;
  const large = service.raw
    .call(jobs.submitJob, inside([1, 1, 5], empties(9, 400_000)), cancel)
    .then(() => (largeEnded = true));
  let passed = 0;
  for (; !largeEnded && passed < 30; passed++) await service.client.submitJob(testJob('guess'));
  await large;
  expect(passed).toBe(30);
});
