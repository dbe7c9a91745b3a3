import { createRandom, parseCase } from '@valvepoint/core';

/** Names that a spreadsheet, a parser or an object would make something else of. */
const AWKWARD = [
  ...[
    '=1+1',
    '+A1',
    '@x',
    '007',
    '1-2',
    '1e3',
    'TRUE',
    'null',
    'n/a',
    '-',
    'none',
    'by period',
    'Total',
    '#1',
    'Note: hot',
  ],
  ...[
    ' padded ',
    '"quoted"',
    'two\nlines',
    '\u0000',
    '\ud800',
    '\ufdd0\ufffd\u{1ffff}',
    '_x000D_',
    '<b>&amp;',
    'Ω 火力 🔥',
    'a: b',
    '(G1)',
    'G1 #1',
  ],
  ...[
    'Unit',
    'B0',
    'Name',
    'Period',
    'constructor',
    'toString',
    'loss',
    'demand',
    'Valvepoint case',
    'north',
    'North',
  ],
];

/** A valid case, though seldom a feasible one, in which any key of the model may be present, absent or empty. */
export function randomModel(seed) {
  const random = createRandom(seed, 'model');
  const count = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (items) => items[count(0, items.length - 1)];
  const some = (items) => items.filter(() => random() < 0.6);
  const maybe = (fields) => Object.fromEntries(some(Object.entries(fields)));
  const many = (most, make) => Array.from({ length: count(0, most) }, (_, index) => make(index));
  const names = (least, most) =>
    AWKWARD.map((name) => ({ name, rank: random() }))
      .sort((left, right) => left.rank - right.rank)
      .slice(0, count(least, most))
      .map(({ name }) => name);
  const amount = () => pick([() => count(1, 500), () => random() * 10 ** count(-9, 9) + 1e-12])();
  const figure = () => pick([0, amount(), -amount()]);
  const periods = pick([1, 1, 3, 5]);
  const list = (make) => Array.from({ length: periods }, make);
  const perPeriod = (make) => (random() < 0.5 ? list(make) : make());
  const ripple = () => (random() < 0.5 ? { e: amount(), f: random() * 1e-7 } : {});
  const limits = () => ({ pmin: -amount(), pmax: amount() });
  const curve = () => ({ a: figure(), b: figure(), c: figure(), ...ripple() });

  const [buses, pollutants] = [random() < 0.5 ? names(2, 4) : undefined, names(0, 2)];
  const units = names(1, 5).map((name) => ({
    ...pick([{ name }, { name }, { name }, { name: 'twin' }, { name: '' }, { name: '__proto__' }, {}]),
    ...limits(),
    ...(random() < 0.7
      ? curve()
      : { segments: names(1, 3).map((fuel) => ({ ...maybe({ fuel }), ...limits(), ...curve() })) }),
    ...(buses ? { bus: pick(buses) } : maybe({ bus: pick(AWKWARD) })),
    ...maybe({
      p0: 0,
      rampUp: amount(),
      rampDown: amount(),
      reserveMax: amount(),
      zones: many(2, () => [-amount(), amount()]),
      minByPeriod: list(() => -amount()),
      maxByPeriod: list(amount),
      emissions: Object.fromEntries(
        some(pollutants).map((pollutant) => [
          pollutant,
          maybe({ a: figure(), b: figure(), c: figure(), exp: { scale: figure(), rate: random() * 1e-8 } }),
        ]),
      ),
      commitment: {
        ...maybe({
          minUp: amount(),
          minDown: amount(),
          initialHours: pick([1, -1]) * amount(),
          mustRun: random() < 0.5,
          startCosts: many(3, (index) => ({ afterHours: 2.5 * index, cost: figure() })),
          stopCost: figure(),
          startLimit: figure(),
          stopLimit: figure(),
        }),
        ...(random() < 0.3 && { stopLimit: -amount(), stopLimitWithReserve: amount() }),
      },
      storage: {
        energyMax: 2 + amount(),
        energy0: 1 + random(),
        ...maybe({
          energyMin: random(),
          energyEnd: random(),
          chargeEfficiency: 1 - random() / 2,
          dischargeEfficiency: 1,
        }),
      },
    }),
  }));
  const labels = units.map(({ name }, index) => name ?? `G${index + 1}`);
  const unique = labels.filter((label) => labels.indexOf(label) === labels.lastIndexOf(label));
  const weighed = unique.filter((label) => label !== '' && label !== '__proto__');
  const emitted = pollutants.filter((name) =>
    units.some(({ emissions = {} }) => Object.hasOwn(emissions, name)),
  );
  const lines = (buses ? names(0, 4) : []).map((name) => ({
    name,
    from: buses[0],
    to: pick(buses.slice(1)),
    ...pick([{ limit: amount() }, maybe({ min: -amount(), max: amount() })]),
    ...pick([{}, { reactance: amount(), ...maybe({ shift: figure() }) }]),
  }));
  const network = buses && {
    buses: buses.map((name, index) => ({
      name,
      ...(index === 0 || random() < 0.6 ? { demand: perPeriod(amount) } : {}),
    })),
    ...(lines.length > 0 ? { lines } : maybe({ lines })),
    ...maybe({
      baseMVA: amount(),
      security: maybe({ outages: some(lines).map(({ name }) => name), limitFactor: amount() }),
    }),
  };
  const hasListedLoad = network?.buses.some(({ demand }) => Array.isArray(demand));
  const loss = {
    B: units.map(() => units.map(figure)),
    ...maybe({ B0: units.map(figure), B00: figure() }),
    baseMVA: 100,
  };
  return parseCase({
    ...(hasListedLoad && random() < 0.5 ? {} : { demand: periods > 1 ? list(amount) : perPeriod(amount) }),
    units,
    ...(network ? { network } : maybe({ loss })),
    ...maybe({
      $schema: '../case.schema.json',
      version: 1,
      name: pick(AWKWARD),
      source: pick(AWKWARD),
      notes: names(0, 3),
      periodMinutes: pick([5, 30, 60]),
      reserves: names(0, 2).map((name) => ({
        name,
        mw: perPeriod(amount),
        ...maybe({
          direction: pick(['up', 'down']),
          minutes: amount(),
          units: some(unique),
          sharesRamp: random() < 0.5,
        }),
      })),
      pollutants: Object.fromEntries(
        some(emitted).map((name) => [
          name,
          maybe({
            unit: pick(['kg', '', 'none']),
            price: figure(),
            cap: perPeriod(figure),
            totalCap: figure(),
          }),
        ]),
      ),
      constraints: names(0, weighed.length > 0 ? 2 : 0).map((name) => ({
        name,
        weights: Object.fromEntries([weighed[0], ...some(weighed)].map((unit) => [unit, figure()])),
        ...pick([
          { min: perPeriod(figure) },
          { max: perPeriod(figure) },
          { min: perPeriod(() => -amount()), max: amount() },
        ]),
      })),
    }),
  });
}
