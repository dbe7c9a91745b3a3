import { createRandom, parseCase, statesOf, verify } from '@valvepoint/core';
import { readCase, readDispatch } from '@valvepoint/readers';
import { formatOutcome } from '@valvepoint/reports';
import { describe, expect, it } from 'vitest';
import { rawCell, workbookOf } from '../support/files.js';

const FREE = { a: 0, b: 0, c: 0 };
const START_COSTS = [
  { afterHours: 0, cost: 100 },
  { afterHours: 3.5, cost: 250 },
];

/** A result as a solver would give it for this schedule. */
function resultOf(dispatchCase, dispatch, states) {
  const { feasible, cost, periods, loss, tolerance, violations, ...legend } = verify(
    dispatchCase,
    dispatch,
    states,
  );
  const run = {
    algorithm: 'given',
    seed: 1,
    iterations: 1,
    evaluations: 1,
    seconds: 0,
    options: {},
    settings: { gap: 0 },
  };
  const result = {
    version: 1,
    status: 'feasible',
    stoppedBy: 'converged',
    name: 'day',
    plugin: { name: 'test', version: '1' },
  };
  return { feasible, violations, loss, tolerance, result: { ...result, ...run, ...legend, cost, periods } };
}

async function fileOf(result, format, dispatchCase) {
  return {
    name: `day.${format}`,
    bytes: Buffer.from(await formatOutcome(result, format, { case: dispatchCase })),
  };
}

const read = async (value, options) => (await readCase({ name: 'case.json', value }, options)).case;

describe('a result that is read back', () => {
  const areas = (demand) =>
    parseCase({
      periodMinutes: 30,
      demand,
      units: [
        { name: 'Base', bus: '1', pmin: 0, pmax: 200, a: 5, b: 10, c: 0 },
        {
          name: '=Idle, 2',
          bus: '2',
          pmin: 0,
          pmax: 50,
          a: 40,
          b: 20,
          c: 0,
          commitment: { minUp: 1, initialHours: -9, startCosts: START_COSTS },
        },
        { name: 'Rest', bus: '2', pmin: 10, pmax: 50, a: 70, b: 30, c: 0, commitment: {} },
      ],
      network: {
        buses: [{ name: '1' }, { name: '2', demand: 1 }],
        lines: ['east', 'west'].map((name) => ({ name, from: '1', to: '2', limit: 60 })),
      },
      notes: ['made up for 1 test'],
    });
  const SCHEDULE = {
    dispatch: [
      [100, 0, 0],
      [80, 0, 20],
      [70, 30, 0],
    ],
    running: [
      [true, true, false],
      [true, true, true],
      [true, true, false],
    ],
    flows: [
      [55, 45],
      [59, 21],
      [12, 58],
    ],
  };

  it.each([1, 3].flatMap((periods) => ['json', 'csv', 'xlsx'].map((format) => [format, periods])))(
    'from %s, over %i period(s), keeps a unit that runs at 0 MW',
    async (format, periods) => {
      const day = areas(Array(periods).fill(100));
      const [dispatch, running, flows] = Object.values(SCHEDULE).map((lists) => lists.slice(0, periods));
      const { feasible, result } = resultOf(day, dispatch, { running, flows });
      const found = await readDispatch(await fileOf(result, format, day), day);
      expect(found).toEqual({ dispatch, running, notes: [], ...(format !== 'csv' && { flows }) });
      expect(verify(day, found.dispatch, found)).toMatchObject({ feasible: true, cost: result.cost });
      expect(feasible).toBe(true);
      expect(verify(day, dispatch).cost).not.toBe(result.cost);
    },
  );

  it('from a CSV schedule, which is a rectangle of numbers, needs no closing rows', async () => {
    const day = areas([100, 100, 100]);
    const { result } = resultOf(day, SCHEDULE.dispatch, SCHEDULE);
    const { bytes } = await fileOf({ ...result, notes: day.notes }, 'csv', day);
    const rows = String(bytes).trimEnd().split('\n').slice(1);
    expect(rows.map((row) => row.split(',').slice(5).map(Number))).toEqual(SCHEDULE.dispatch);
    const titled = { name: 'day.csv', bytes: Buffer.from(`Monday\n${bytes}`) };
    expect((await readDispatch(titled, day)).notes.join()).toContain('run at 0 MW are not used');
  });

  it('from a CSV schedule that closes with remarks keeps a unit that runs at 0 MW', async () => {
    const text = `hour,demand (MW),loss (MW),cost ($/h),price ($/MWh),Base,"'=Idle, 2",Rest
0.5,100,0,1,,100,0,0
1,100,0,1,,80,0,20
1.5,100,0,1,,70,30,0
# on at 0 MW,"unit 2: =Idle, 2",periods 1 2
# note,made up for 1 test
`;
    const { dispatch, running } = SCHEDULE;
    const file = { name: 'day.csv', bytes: Buffer.from(text) };
    expect(await readDispatch(file, areas([100, 100, 100]))).toEqual({ dispatch, running, notes: [] });
  });

  it.each(['json', 'xlsx'])('from %s follows the names of units and lines', async (format) => {
    const day = areas([100, 100, 100]);
    const { result } = resultOf(day, SCHEDULE.dispatch, SCHEDULE);
    const reversed = {
      ...day,
      units: day.units.toReversed(),
      network: { ...day.network, lines: day.network.lines.toReversed() },
    };
    const found = await readDispatch(await fileOf(result, format, day), reversed);
    for (const key of Object.keys(SCHEDULE))
      expect(found[key]).toEqual(SCHEDULE[key].map((list) => list.toReversed()));
  });

  it('says so if it has a unit off that the case keeps on', async () => {
    const day = areas([100, 100, 100]);
    const file = await fileOf(resultOf(day, SCHEDULE.dispatch, SCHEDULE).result, 'json');
    const plain = { ...day, units: day.units.map((unit) => ({ ...unit, commitment: undefined })) };
    const found = await readDispatch(file, plain);
    expect(found.notes).toEqual([expect.stringMatching(/"Rest" off.*--commit/)]);
    expect(verify(plain, found.dispatch, found).violations).toMatchObject([
      { unit: 'Rest' },
      { unit: 'Rest' },
    ]);
  });
});

describe('--after', () => {
  /** Any schedule at all, so that it often breaks a ramp or a minimum time where two parts meet. */
  function randomDay(seed) {
    const random = createRandom(seed, 'day');
    const pick = (items) => items[Math.floor(random() * items.length)];
    const switching = ['Coal', 'Gas', 'Oil'].map((name) => {
      const initialHours = pick([undefined, 1, 2.5, -1, -2]);
      const commitment = {
        minUp: pick([0, 2, 5]),
        minDown: pick([0, 2, 5]),
        startCosts: START_COSTS,
        stopCost: 7,
        startLimit: 45,
        stopLimit: 40,
      };
      return {
        name,
        pmin: 0,
        pmax: 60,
        a: 9,
        b: 2,
        c: 0.01,
        rampUp: 40,
        rampDown: 40,
        commitment: { ...commitment, ...(initialHours && { initialHours }) },
      };
    });
    const storage = {
      energyMax: 400,
      energy0: 200,
      energyEnd: 0,
      chargeEfficiency: 0.9,
      dischargeEfficiency: 0.8,
    };
    const units = [...switching, { name: 'Battery', pmin: -10, pmax: 10, ...FREE, rampUp: 15, storage }];
    let states = switching.map(() => random() < 0.5);
    const running = Array.from({ length: 9 }, () => [
      ...(states = states.map((runs) => runs !== random() < 0.2)),
      true,
    ]);
    const dispatch = running.map((period) =>
      period.map((runs, unit) => (unit === 3 ? 20 * random() - 10 : runs ? pick([0, 20, 35, 50]) : 0)),
    );
    const demand = dispatch.map((outputs) => outputs.reduce((sum, output) => sum + output));
    return { day: parseCase({ periodMinutes: pick([30, 60]), demand, units }), dispatch, running };
  }

  it.each([
    ['json', [0, 4, 9], 150],
    ['json', [0, 2, 3, 5, 9], 150],
    ['xlsx', [0, 2, 3, 5, 9], 8],
  ])(
    'joins the parts of a day through %s, cut at %j, as the verifier sees it whole',
    async (format, cuts, count) => {
      for (let seed = 1; seed <= count; seed++) {
        const { day, dispatch, running } = randomDay(seed);
        const whole = verify(day, dispatch, { running });
        const joined = { cost: 0, faults: [], energy: [] };
        let after;
        for (const [part, from] of cuts.slice(0, -1).entries()) {
          const cut = (lists) => lists.slice(from, cuts[part + 1]);
          const piece = await read(day, { demand: cut(day.demand), after });
          const { result, violations } = resultOf(piece, cut(dispatch), { running: cut(running) });
          joined.cost += result.cost;
          joined.energy.push(...result.periods.map(({ energy }) => expect.closeTo(energy[3], 9)));
          joined.faults.push(...violations.map(faultOf));
          expect(verify(piece, cut(dispatch), statesOf(result.periods)).cost).toBe(result.cost);
          after = await fileOf(result, format, piece);
        }
        expect(joined.cost).toBeCloseTo(whole.cost, 6);
        expect(whole.periods.map(({ energy }) => energy[3])).toEqual(joined.energy);
        // An output above both the start limit and the stop limit is one fault in a whole day, and two across a cut.
        expect(new Set(joined.faults.filter(isComparable))).toEqual(
          new Set(whole.violations.map(faultOf).filter(isComparable)),
        );
      }
    },
  );
  const faultOf = ({ constraint, unit, amount, message }) =>
    `${constraint} ${unit} ${amount.toFixed(6)} ${/start limit/.test(message)}`;
  const isComparable = (fault) => fault.endsWith('false');

  const FLEET = [
    { name: 'Coal', pmin: 10, pmax: 60, ...FREE, commitment: { initialHours: 2 } },
    { name: 'Battery', pmin: -10, pmax: 10, ...FREE, storage: { energyMax: 40, energy0: 20 } },
  ];
  const ended = (dispatch, format = 'json') =>
    fileOf(resultOf(parseCase({ demand: 5, units: FLEET }), dispatch).result, format);

  it("finds units by name, and keeps the case's own target for its stores", async () => {
    const units = [{ name: 'New', pmin: 0, pmax: 9, p0: 4, ...FREE }, ...FLEET.toReversed()];
    expect(await read({ demand: 5, units }, { after: await ended([10, -5]) })).toMatchObject({
      units: [
        { p0: 4 },
        { p0: -5, storage: { energy0: 25, energyEnd: 20 } },
        { p0: 10, commitment: { initialHours: 3 } },
      ],
      notes: [expect.stringContaining('does not have "New"'), expect.stringContaining('starts from')],
    });
  });

  it('takes outputs alone from a CSV file', async () => {
    const units = FLEET.map(({ name }) => ({ name, pmin: -10, pmax: 60, ...FREE }));
    const after = { name: 'day.csv', bytes: Buffer.from('unit,output (MW)\nBattery,-5\nCoal,10\n') };
    expect((await read({ demand: 5, units }, { after })).units).toMatchObject([{ p0: 10 }, { p0: -5 }]);
    await expect(read({ demand: 5, units: FLEET }, { after })).rejects.toThrow(
      'write the result as .json or .xlsx',
    );
  });

  it.each([
    [[{ ...FLEET[0], commitment: undefined }], () => ended([0, 5]), '"Coal" is off at its end'],
    [[{ ...FLEET[1], storage: { energyMax: 22, energy0: 0 } }], () => ended([10, -5]), 'ends with 25 MWh'],
    [[{ ...FLEET[1], name: 'Coal' }], () => ended([10, -5]), 'how much energy "Coal" has'],
    [[{ ...FLEET[0], name: 'Other' }], () => ended([10, -5]), 'has none of the units'],
    [[FLEET[0], FLEET[0]], () => ended([10, -5]), '"Coal" is the name of more than one'],
    [FLEET, () => ({ name: 'r', value: { status: 'infeasible', periods: [] } }), 'holds no dispatch'],
    [FLEET, () => ({ name: 'r', value: { units: ['Coal'], periods: [{ dispatch: [] }] } }), 'is damaged'],
    [FLEET, () => ({ name: 'r', value: { demand: 5, units: FLEET } }), 'is not a result'],
  ])('refuses start %#', async (units, after, message) => {
    await expect(read({ demand: 5, units }, { after: await after() })).rejects.toThrow(message);
  });
});

describe('--availability', () => {
  const DAY = {
    demand: [100, 120],
    units: [
      { name: 'Gas', pmin: 0, pmax: 200, a: 0, b: 30, c: 0 },
      { name: 'Wind', pmin: 0, pmax: 150, ...FREE, maxByPeriod: [1, 1] },
      { name: 'Sun 2', pmin: 0, pmax: 40, ...FREE },
    ],
  };
  const available = (content, fields = {}, options = {}) =>
    read({ ...DAY, ...fields }, { ...options, availability: { name: 'wind', bytes: Buffer.from(content) } });

  it.each([
    ['plain columns', 'Wind,Sun 2\n120,0\n45,30\n'],
    ['hours, and the demand', 'hour,demand,wind (MW),SUN 2\n1,100,120,0\n2,120,45,30\n'],
    [
      'a title, times and semicolons',
      'Forecast\n\nTime;Sun 2;Wind\n2024-05-01 23:00;0;120,0\n2024-05-02 00:00;30;45\nTotal;30;165\n',
    ],
    ['shares and kW', ',Wind（pu）,Sun 2 [kW]\n0,0.8,0\n1,0.3,30000\n'],
    ['percentages', 'Wind (%)\tSun 2\n80\t0%\n30\t75 %\n'],
    ['a row for each unit', 'unit,1,2\nWind,120,45\nSun 2,0,30\n'],
    ['JSON', '{"Wind": [120, 45], "Sun 2": [0, 30]}'],
    [
      'a workbook',
      workbookOf({
        Notes: [['x']],
        Availability: [
          ['Wind', 'Sun 2'],
          [rawCell.percentage(0.8), 0],
          [rawCell.percentage(0.3), 30],
        ],
      }),
    ],
  ])('reads %s', async (_, content) => {
    const { units } = await available(content);
    expect(units.map(({ maxByPeriod }) => maxByPeriod)).toEqual([undefined, [120, 45], [0, 30]]);
  });

  it("replaces a case's own list where --demand gives another number of periods", async () => {
    const { units } = await available('Wind\n5\n6\n7\n', {}, { demand: [50, 60, 70] });
    expect(units[1].maxByPeriod).toEqual([5, 6, 7]);
  });

  it.each([
    ['Wind,Snu 2\n120,0\n45,30\n', 'there is no unit "Snu 2"; did you mean "Sun 2"?'],
    ['120\n45\n', 'names no unit of the case'],
    ['Wind\n120\n', 'has 1 period(s) for "Wind", but the demand has 2'],
    ['Wind,Sun 2\n120,\n45,30\n', 'row 2, column 2 ("Sun 2"): is blank'],
    ['Wind\n120\n-3\n', 'row 3, column 1 ("Wind"): must be at least 0'],
    ['Wind\n0.8\n0.3\n', 'could be MW or shares of its 150 MW'],
    ['Wind,wind\n120,3\n45,4\n', 'second column for "Wind"'],
    ['time,Wind\n10:00,120\n10:30,45\n', '30 minutes apart'],
    ['hour,Wind\n2,120\n1,45\n', 'does not follow'],
  ])('refuses %j', async (content, message) => {
    await expect(available(content)).rejects.toThrow(message);
  });
});
