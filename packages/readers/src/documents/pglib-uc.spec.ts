import { verify } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { readCase } from '../inspect-case.js';

const STEAM = {
  must_run: 0,
  power_output_minimum: 20,
  power_output_maximum: 100,
  ramp_up_limit: 30,
  ramp_down_limit: 50,
  ramp_startup_limit: 60,
  ramp_shutdown_limit: 40,
  time_up_minimum: 2,
  time_down_minimum: 3,
  power_output_t0: 0,
  unit_on_t0: 0,
  time_up_t0: 0,
  time_down_t0: 5,
  startup: [
    { lag: 3, cost: 100 },
    { lag: 5, cost: 250 },
  ],
  piecewise_production: [
    { mw: 20, cost: 500 },
    { mw: 60, cost: 900 },
    { mw: 99.99999999, cost: 1700 },
  ],
};
const FIXED = {
  ...STEAM,
  must_run: 1,
  power_output_maximum: 20,
  unit_on_t0: 1,
  time_up_t0: 9,
  power_output_t0: 20,
  piecewise_production: [{ mw: 20, cost: 70 }],
};

function read(steam = {}, file = {}) {
  const value = {
    time_periods: 2,
    demand: [70, 115],
    reserves: [5, 5],
    thermal_generators: { steam: { ...STEAM, ...steam }, ['__proto__']: FIXED },
    renewable_generators: { wind: { power_output_minimum: [0, 10], power_output_maximum: [15, 25] } },
    ...file,
  };
  return readCase({ name: 'day.json', value });
}

it("costs and limits a schedule as the format's own model does", async () => {
  const { case: day, notes } = await read();
  expect(notes).toEqual([]);
  expect(day.units.map(({ name }) => name)).toEqual(['steam', '__proto__', 'wind']);
  const verified = (first, second) =>
    verify(day, [
      [first, 20, 50 - first],
      [second, 20, 95 - second],
    ]);
  expect(verified(45, 70)).toMatchObject({ feasible: true, cost: expect.closeTo(250 + 750 + 1100 + 140, 4) });
  // Output plus reserve keeps pmin + ramp in a start, and the ramp after it. The wind gives no reserve.
  expect(verified(46, 70).violations).toMatchObject([{ constraint: 'reserves', period: 1, amount: 1 }]);
  expect(verified(45, 72).violations).toMatchObject([{ constraint: 'reserves', period: 2, amount: 2 }]);
  expect(day.units[0].commitment).toMatchObject({ initialHours: -5, startLimit: 50, stopLimit: 40 });
  expect(day.units[1]).toMatchObject({ p0: 20, commitment: { initialHours: 9, mustRun: true } });
  expect(day.units[2]).toMatchObject({ minByPeriod: [0, 10], maxByPeriod: [15, 25] });
});

it('caps output plus reserve before a stop by the shutdown limit, and only the output by the ramp', async () => {
  const running = { unit_on_t0: 1, time_up_t0: 9, power_output_t0: 25, ramp_down_limit: 5 };
  const { case: day } = await read(running, { demand: [45, 30], reserves: [16, 0] });
  const stoppingFrom = (output) =>
    verify(day, [
      [output, 20, 25 - output],
      [0, 20, 10],
    ]).violations;
  expect(stoppingFrom(24)).toEqual([]);
  expect(stoppingFrom(25)).toMatchObject([{ constraint: 'reserves', amount: 1 }]);
});

it("says where a restart may cost less than in the format's own model", async () => {
  const { notes } = await read({ time_down_minimum: 2 });
  expect(notes).toEqual([expect.stringMatching(/restart before the first lag .* cold one: "steam"/)]);
});

it('keeps the state of a unit that has only just switched, and names the keys that it does not use', async () => {
  const { case: day, notes } = await read({ time_down_t0: 0, fuel: 'coal' }, { lines: [] });
  expect(day.units[0].commitment.initialHours).toBeLessThan(0);
  expect(notes).toEqual(['day.json: keys that are not used: "lines", "fuel"']);
});

it.each([
  [{ ramp_up_limit: undefined }, {}, /thermal_generators.steam.ramp_up_limit/],
  [{ unit_on_t0: 2 }, {}, /steam.unit_on_t0: expected 0 or 1/],
  [{ power_output_maximum: 120 }, {}, /steam.piecewise_production: must run from/],
  [{ startup: STEAM.startup.toReversed() }, {}, /thermal_generators.steam: .*afterHours/],
  [{}, { reserves: [5] }, /reserves: needs one entry for each of the 2 time_periods/],
  [{}, { thermal_generators: [] }, /thermal_generators: expected an object/],
])('refuses fault %# with its place', async (steam, file, message) => {
  await expect(read(steam, file)).rejects.toThrow(message);
});
