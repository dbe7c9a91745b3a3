import { describe, expect, it } from 'vitest';
import { RULE_KEYS } from '../rules/keys.js';
import { RULES } from '../rules/list.js';
import { mapPeriodLists, periodLists } from './period-lists.js';
import { checkSize, thingCounts } from './size.js';

const day = {
  demand: [1, 2],
  units: [{ zones: [[3, 4]] }, { maxByPeriod: [5, 6], emissions: { nox: {}, sox: {} } }],
  loss: { B: [[7, 8]], B0: [9, 10] },
  reserves: [{ mw: 11 }, { mw: [12, 13], units: ['G1'] }],
  pollutants: { nox: { cap: [14, 15] } },
  network: { buses: [{ demand: [16, 17] }], lines: [{}, {}] },
};

it('every rule has its keys listed', () => {
  expect(RULE_KEYS).toHaveLength(RULES.length);
});

describe('lists by period', () => {
  it('are those that are declared so, but for the demand', () => {
    expect(periodLists(day).map(({ path }) => path)).toEqual([
      'units[1].maxByPeriod',
      'reserves[1].mw',
      'pollutants.nox.cap',
      'network.buses[0].demand',
    ]);
  });

  it('are changed in a copy', () => {
    const before = structuredClone(day);
    expect(mapPeriodLists(day, (list) => list.slice(1))).toEqual({
      ...day,
      units: [day.units[0], { ...day.units[1], maxByPeriod: [6] }],
      reserves: [{ mw: 11 }, { mw: [13], units: ['G1'] }],
      pollutants: { nox: { cap: [15] } },
      network: { ...day.network, buses: [{ demand: [17] }] },
    });
    expect(day).toEqual(before);
    expect(mapPeriodLists(day, (list) => list).units[0]).not.toBe(day.units[0]);
  });

  it('are not found in parts of the wrong shape', () => {
    expect(periodLists({ units: [null, 1, [[1]]], reserves: 'many', network: { buses: null } })).toEqual([]);
  });
});

describe('sizes', () => {
  const year = Array(8760);

  it.each([
    [{ network: { buses: Array(100_001) } }, 'network.buses: 100,001 buses'],
    [{ network: { lines: Array(200_001) } }, 'network.lines: 200,001 lines'],
    [{ demand: year, network: { buses: Array(3000) } }, 'network.buses: 26,280,000 bus-periods'],
    [
      { demand: year, network: { buses: Array(3000), lines: Array(3000) } },
      'network.lines: 26,280,000 line-periods',
    ],
    [{ units: Array(2001), loss: {} }, 'loss: 2,001 units with a loss matrix'],
    [{ ...day, constraints: Array(997) }, '1,001 reserves, pollutants and constraints'],
  ])('are held to the limits that the keys declare (%#)', (input, message) => {
    expect(() => checkSize(input)).toThrow(`${message} is past the limit`);
  });

  it("of a result go by the case's own lists", () => {
    expect(thingCounts(day)).toEqual({ places: 5, namedLimits: 3 });
  });
});
