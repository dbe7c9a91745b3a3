import horizon from '@valvepoint/algorithms-horizon';
import { createRegistry, solve } from '@valvepoint/core';
import { describe, expect, it } from 'vitest';

const registry = createRegistry([horizon]);
const run = (dispatchCase) => solve(registry, dispatchCase, { maxIterations: 300 });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));
const flat = (name, pmax, b, more) => ({ name, pmin: 0, pmax, a: 0, b, c: 0, ...more });
const battery = (storage, more) => ({ ...flat('battery', 40, 0), pmin: -40, storage, ...more });
const [cheap, dear] = [flat('cheap', 100, 10), flat('dear', 100, 30)];
const outputsOf = ({ periods }, unit) => periods.map(({ dispatch }) => dispatch[unit]);
const pricesOf = ({ periods }) => periods.map(({ price }) => price);

it('moves energy to the peak through a battery, whose losses then set the price', async () => {
  const storage = { energyMax: 100, energy0: 0, chargeEfficiency: 0.8, dischargeEfficiency: 0.5 };
  const result = await run({ periodMinutes: 30, demand: [50, 108], units: [cheap, dear, battery(storage)] });
  expect([result.status, result.cost]).toEqual(['optimal', expect.closeTo(850, 5)]);
  expect(outputsOf(result, 2)).toEqual(closeTo([-20, 8]));
  expect(pricesOf(result)).toEqual(closeTo([10, 25]));
});

it('never charges and discharges at once to soak up power that is paid to run', async () => {
  const storage = { energyMax: 10, energy0: 10, chargeEfficiency: 0.5, dischargeEfficiency: 0.5 };
  const result = await run({ demand: [50, 50], units: [flat('wind', 100, -10), battery(storage)] });
  // Emptying it delivers 5 MW, and filling it again takes 20.
  expect([result.status, result.cost]).toEqual(['optimal', expect.closeTo(-1150, 5)]);
  expect(outputsOf(result, 1)).toEqual(closeTo([5, -20]));
});

it('proves a day of negative prices, in which a battery cycles to waste what it can', async () => {
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  const wind = flat('wind', 200, -10, { maxByPeriod: hours.map((hour) => 100 + 90 * Math.sin(hour / 5)) });
  const storage = { energyMax: 60, energy0: 30, chargeEfficiency: 0.9, dischargeEfficiency: 0.9 };
  const demand = hours.map((hour) => 60 + 40 * Math.sin(hour / 3.8));
  expect(
    (await run({ demand, units: [wind, { ...dear, c: 0.01 }, battery(storage, { pmin: -30, pmax: 30 })] }))
      .status,
  ).toBe('optimal');
});

it('ramps a unit down ahead of its derating', async () => {
  const derated = { ...cheap, rampDown: 20, maxByPeriod: [100, 100, 30] };
  const result = await run({ demand: [100, 100, 100], units: [derated, dear] });
  expect([result.status, outputsOf(result, 0)]).toEqual(['optimal', closeTo([70, 50, 30])]);
});

it('spends a total cap where it saves most, and prices it', async () => {
  const units = [
    { ...cheap, emissions: { co2: { b: 1 } } },
    { ...dear, c: 0.05 },
  ];
  const result = await run({ demand: [60, 100], units, pollutants: { co2: { totalCap: 100 } } });
  expect([result.status, outputsOf(result, 1)]).toEqual(['optimal', closeTo([30, 30])]);
  expect(result.periods[0].binding).toMatchObject([{ name: 'co2', price: expect.closeTo(23, 4) }]);
});

const twoBuses = (demand) => ({
  units: [
    { ...cheap, bus: 'North' },
    { ...dear, pmax: 20, bus: 'South' },
  ],
  network: {
    buses: [{ name: 'North' }, { name: 'South', demand }],
    lines: [{ name: 'tie', from: 'North', to: 'South', limit: 50, reactance: 0.1 }],
  },
});

it('prices each bus in each period', async () => {
  const { status, periods } = await run(twoBuses([40, 60]));
  expect(status).toBe('optimal');
  expect(periods.map(({ busPrices }) => busPrices)).toEqual([closeTo([10, 10]), closeTo([10, 30])]);
});

describe('an impossible day', () => {
  const emitting = [
    { ...cheap, emissions: { co2: { b: 1, c: 0.01 } } },
    { ...dear, pmax: 10 },
  ];
  it.each([
    [
      { demand: [50, 190, 195], units: [cheap, dear], reserves: [{ name: 'spinning', mw: 15 }] },
      /^hour 2: the reserve "spinning" cannot be kept.* 5 MW below/,
    ],
    [
      { demand: [100, 120, 120, 50], units: [cheap, battery({ energyMax: 50, energy0: 30 })] },
      /^hour 3: the storage of "battery" cannot be kept.* 10 MWh below/,
    ],
    [
      { demand: [100, 95], units: [cheap, battery({ energyMax: 50, energy0: 30, energyEnd: 42 })] },
      /^hour 2: the storage of "battery".* 7 MWh below its minimum of 42 MWh/,
    ],
    [twoBuses([40, 78, 90]), /^hour 2: .* 8 MW short.*"tie"/],
    [
      { periodMinutes: 15, demand: [50, 150], units: [{ ...cheap, maxByPeriod: [100, 20] }, dear] },
      /^period 2: demand of 150 MW is 30 MW above/,
    ],
    [
      { demand: [20, 60], units: emitting, pollutants: { co2: { unit: 't', cap: 70 } } },
      /^hour 2: .*"co2" cannot be kept.* 5 t\/h above/,
    ],
    [
      { demand: [20, 60], units: emitting, pollutants: { co2: { unit: 't', totalCap: 80 } } },
      /^the total .*"co2" cannot be kept.* 6 t above/,
    ],
  ])('names the first period, the rule and the amount (%#)', async (dispatchCase, message) => {
    expect(await run(dispatchCase)).toMatchObject({
      status: 'infeasible',
      message: expect.stringMatching(message),
    });
  });
});

describe('a day whose net demand says little of its size', () => {
  const apart = (demand, limit) => ({
    buses: demand.map((load, bus) => ({ name: 'AB'[bus], demand: load })),
    lines: [{ name: 'tie', from: 'A', to: 'B', limit }],
  });

  it('carries what a negative load gives while every unit is idle', async () => {
    const solar = flat('solar', 50, 1, { bus: 'B', maxByPeriod: [0, 50] });
    const result = await run({
      demand: [0, 40],
      units: [solar],
      network: apart(
        [
          [-30, -30],
          [30, 70],
        ],
        1000,
      ),
    });
    expect([result.status, result.cost]).toEqual(['optimal', 40]);
  });

  it('prices sales when the demand is only rounding', async () => {
    const units = [
      flat('ramped', 500, 10, { c: 0.01, rampUp: 50, p0: 50 }),
      flat('free', 500, 12, { c: 0.01 }),
      flat('sale', 0, 30, { pmin: -600 }),
    ];
    expect(pricesOf(await run({ demand: [5.6e-17, 0, 0], units }))).toEqual(closeTo([22, 21, 20]));
  });

  it('blames a line or a ramp, and not a limit that stands for none', async () => {
    const huge = flat('huge', 1e6, 10);
    const cut = await run({
      units: [{ ...huge, bus: 'B' }],
      network: apart(
        [
          [-499, -499],
          [500, 500],
        ],
        100,
      ),
    });
    expect(cut.message).toMatch(/399 MW over.*"tie"/);
    const slow = await run({
      demand: [10, 10],
      units: [{ ...huge, p0: 0, rampUp: 1e5, minByPeriod: [0, 5e5] }],
    });
    expect(slow.message).toMatch(/from 100000 MW leaves it 300000 MW short/);
  });
});
