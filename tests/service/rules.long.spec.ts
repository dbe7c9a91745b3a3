import { status } from '@grpc/grpc-js';
import {
  DispatchServiceService as dispatch,
  fromWireCase,
  GetCaseResponse,
  toWireCase,
} from '@valvepoint/client/wire';
import { caseSchema, parseCase, statesOf, verify } from '@valvepoint/core';
import { randomRuledCase } from '@valvepoint/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { everyKey } from './every-key.js';
import { solveHere, twoUnits, untimed } from './fixtures.js';
import { plugins, sharedService, watchUntil, wireJob } from './harness.js';

const service = sharedService();

const overTheWire = (target) =>
  fromWireCase(GetCaseResponse.decode(GetCaseResponse.encode({ case: toWireCase(target) }).finish()).case);

/** The wire does not tell a flat ripple or an empty list from none. */
const withoutZeros = (target) =>
  JSON.stringify(parseCase(target), (key, value) =>
    (/^[ef]$/.test(key) && value === 0) || value?.length === 0 ? undefined : value,
  );

/** The keys of a JSON Schema that none of these values has. */
function unused(schema, values, path = '') {
  if (schema.items) return unused(schema.items, values.flat(), path);
  if (!schema.properties)
    return schema.additionalProperties
      ? unused(schema.additionalProperties, values.flatMap(Object.values), path)
      : [];
  return Object.entries(schema.properties).flatMap(([key, inner]) => {
    const found = values.map((value) => value[key]).filter((value) => value !== undefined);
    return found.length > 0 ? unused(inner, found, `${path}${key}.`) : [path + key];
  });
}

describe('a case survives the wire', () => {
  it('with every key of the schema', () => {
    expect(unused(z.toJSONSchema(caseSchema), [everyKey])).toEqual(['$schema', 'loss']);
    expect(overTheWire(parseCase(everyKey))).toStrictEqual(everyKey);
  });

  it('with any of its keys left out', () => {
    const REQUIRED = /^(units|buses|pmin|pmax|a|b|c|e|f|afterHours|cost|name|from|to|segments)$/;
    const thinned = (value, keep) => {
      if (Array.isArray(value)) return value.map((item) => thinned(item, keep));
      if (typeof value !== 'object') return value;
      const entries = Object.entries(value).filter(
        ([key], at) => at === 0 || REQUIRED.test(key) || keep.next().value,
      );
      return Object.fromEntries(entries.map(([key, inner]) => [key, thinned(inner, keep)]));
    };
    const property = fc.property(fc.infiniteStream(fc.boolean()), (keep) => {
      const target = thinned(everyKey, keep);
      expect(overTheWire(target)).toStrictEqual(target);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('with random rules', () => {
    for (let seed = 1; seed <= 300; seed++) {
      const { case: target } = randomRuledCase(seed);
      expect(withoutZeros(overTheWire(target))).toEqual(withoutZeros(target));
    }
  });
});

const oneBus = {
  ...twoUnits,
  units: twoUnits.units.map((unit) => ({ ...unit, bus: 'only' })),
  network: { buses: [{ name: 'only', demand: 1 }], security: { outages: [] } },
};

it('Verify gives what a local check gives, with states and without', async () => {
  const outputs = [
    [200, 120, -20],
    [0, 145, 40],
  ];
  const states = {
    running: [
      [true, true, true],
      [true, true, true],
    ],
    flows: [
      [0, 0, 5],
      [0, 0, 30],
    ],
  };
  for (const [target, dispatched, options] of [
    [everyKey, outputs, {}],
    [everyKey, outputs, states],
    [oneBus, [200, 100], {}],
  ])
    expect(await service.client.verify(target, dispatched, options)).toStrictEqual(
      verify(target, dispatched, options),
    );
});

describe('a remote result equals the local one', () => {
  async function expectSame(job) {
    const expected = untimed(await solveHere(job, plugins.registry));
    const submitted = await watchUntil(service.client, await service.client.submitJob(job));
    for (const result of [await service.client.solve(job), submitted.result])
      expect(untimed(result)).toStrictEqual(expected);
    return expected;
  }

  it.each([
    ['with every key', everyKey],
    ['on a network without lines', oneBus],
  ])('%s', async (_, target) => {
    const { periods } = await expectSame({ target, maxIterations: 20 });
    const outputs = periods.map((period) => period.dispatch);
    expect((await service.client.verify(target, outputs, statesOf(periods))).feasible).toBe(true);
  });

  it('under random rules', async () => {
    for (let seed = 1; seed <= 24; seed++) {
      const { case: target } = randomRuledCase(seed);
      const demand = seed % 4 ? target.demand : [target.demand, target.demand];
      await expectSame({ target: { ...target, demand }, maxIterations: 10 });
    }
  });
});

it.each([
  ['period_minutes', (sent) => (sent.periodMinutes = 0)],
  ['reserves[1].mw_by_period[1]', (sent) => (sent.reserves[1].mwByPeriod = [0, -1])],
  ['reserves[1].mw', (sent) => (sent.reserves[1].mw = 5)],
  ['reserves[0].mw', (sent) => delete sent.reserves[0].mw],
  ['reserves[0].direction', (sent) => (sent.reserves[0].direction = 7)],
  ['pollutants.NOx.total_cap', (sent) => (sent.pollutants.NOx.totalCap = NaN)],
  ['pollutants.__proto__', (sent) => (sent.pollutants = JSON.parse('{ "__proto__": {} }'))],
  ['constraints[0].weights["New Harbour"]', (sent) => (sent.constraints[0].weights['New Harbour'] = 1)],
  [
    'units[0].commitment.start_costs[1].after_hours',
    (sent) => (sent.units[0].commitment.startCosts[1].afterHours = -1),
  ],
  ['units[2].storage.energy0', (sent) => delete sent.units[2].storage.energy0],
  ['network.base_mva', (sent) => (sent.network.baseMva = 0)],
  ['network.lines[0].reactance', (sent) => (sent.network.lines[0].reactance = 0)],
])('a fault is named by its field, %s', async (field, spoil) => {
  const sent = structuredClone(toWireCase(everyKey));
  spoil(sent);
  expect(await service.raw.call(dispatch.solve, { job: wireJob({ case: sent }) })).toMatchObject({
    code: status.INVALID_ARGUMENT,
    fields: [`job.case.${field}`],
  });
});
