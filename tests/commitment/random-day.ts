import { createRandom, randomIndex } from '@valvepoint/core';

/**
 * A day small enough to enumerate, which mixes every rule; about one in three is impossible.
 * Powers are multiples of `step`, so that many optima lie on that grid.
 */
export function randomDay(seed, { power = 1, money = 1 } = {}) {
  const random = createRandom(seed, 'day');
  const draw = {
    chance: (share) => random() < share,
    whole: (from, to) => from + randomIndex(random, to - from + 1),
    between: (from, to) => from + random() * (to - from),
    pick: (list) => list[randomIndex(random, list.length)],
    step: 10 * power,
    money,
  };
  const { chance, whole, pick, step } = draw;
  const [count, periods] = pick([
    [2, 6],
    [3, 4],
    [3, 4],
    [3, 3],
    [4, 2],
    [4, 3],
    [4, 1],
    [1, 4],
  ]);
  const hours = pick([1, 1, 1, 0.5, 2]);
  const isConvex = chance(0.45);
  const units = [];
  while (units.length < count) {
    const isTwin = units.length > 0 && chance(0.3);
    const unit = isTwin
      ? structuredClone(pick(units))
      : randomUnit(draw, periods, hours, isConvex, units.length === 0);
    units.push({ ...unit, name: `G${units.length + 1}` });
  }
  const walks = units.map((unit) => randomWalk(draw, unit, periods, hours));
  const demand = Array.from({ length: periods }, (_, period) =>
    walks.reduce((sum, walk) => sum + walk[period], 0),
  );
  const day = { units, demand, periodMinutes: 60 * hours };

  if (chance(0.5)) {
    day.reserves = pick([['up'], ['up'], ['down'], ['up', 'down'], ['up', 'up']]).map((direction, place) => ({
      name: `reserve ${place}`,
      direction,
      mw: demand.map(() => step * pick([0, 0, 0.5, 1, 1, 2])),
      sharesRamp: chance(0.6),
      ...(chance(0.2) && { minutes: 30 }),
      ...(chance(0.2) && { units: units.filter(() => chance(0.8)).map(({ name }) => name) }),
    }));
  }
  if (chance(0.3)) addEmissions(draw, day, walks, hours);
  if (chance(0.2)) {
    const weights = units.map(() => pick([0, 1, 1, -1, 0.5]));
    const sums = demand.map((_, period) =>
      walks.reduce((sum, walk, unit) => sum + weights[unit] * walk[period], 0),
    );
    day.constraints = [
      {
        name: 'corridor',
        weights: Object.fromEntries(units.map(({ name }, unit) => [name, weights[unit]])),
        max: sums.map((sum) => sum + step * whole(0, 1)),
        ...(chance(0.5) && { min: sums.map((sum) => sum - step * whole(0, 2)) }),
      },
    ];
  }
  if (!isConvex && chance(0.3)) addLosses(draw, day);
  else if (chance(0.25) && demand.every((load) => load > 0)) addNetwork(draw, day);
  return { day, step };
}

function randomUnit(draw, periods, hours, isConvex, mustSwitch) {
  const { chance, whole, between, pick, step, money } = draw;
  const stores = chance(0.15);
  const pmin = step * (stores ? -whole(0, 2) : whole(0, 3));
  const pmax = pmin + step * (stores ? whole(2, 4) : whole(0, 4));
  const curve = (from, to) => ({
    pmin: from,
    pmax: to,
    a: money * pick([0, between(0, 150), between(0, 150), -20]),
    b: (money / step) * pick([0, between(-40, 0), between(50, 200), between(50, 200), between(50, 200)]),
    c: (money / step ** 2) * pick([0, between(0, 15), between(isConvex ? 0 : -10, 10)]),
    ...(!isConvex && chance(0.3) && { e: money * between(10, 80), f: between(0.5, 4) / step }),
  });
  let unit = curve(pmin, pmax);
  if (!isConvex && pmax > pmin && chance(0.25)) {
    const joint = pmin + (pmax - pmin) / 2;
    unit = {
      pmin,
      pmax,
      segments: [curve(pmin, joint), curve(joint + step * pick([0, 0, 0.5, -0.5]), pmax)],
    };
  }
  if (!isConvex && pmax > pmin && chance(0.25))
    unit.zones = [[pmin + step * pick([0, 0.5]), pmin + step * whole(1, 2)]];
  if (chance(0.4)) unit.rampUp = (step * whole(0, 3)) / hours;
  if (chance(0.4)) unit.rampDown = (step * whole(1, 3)) / hours;
  if (chance(0.25)) unit.reserveMax = step * whole(0, 2);
  if (chance(0.15))
    unit.maxByPeriod = Array.from({ length: periods }, () => Math.max(pmin, pmax - step * whole(0, 2)));
  else if (chance(0.08))
    unit.minByPeriod = Array.from({ length: periods }, () => Math.min(pmax, pmin + step * whole(0, 1)));
  if (stores) {
    unit.storage = {
      energyMax: step * hours * 3,
      energy0: step * hours * whole(0, 3),
      ...(chance(0.6) && { energyEnd: 0 }),
      ...(chance(0.7) && { chargeEfficiency: pick([0.5, 0.9]), dischargeEfficiency: pick([1, 0.8]) }),
    };
  }
  if (mustSwitch || chance(0.75)) unit.commitment = randomCommitment(draw, pmin, hours);
  if (unit.commitment?.stopLimit === pmin + step) unit.commitment.stopLimitWithReserve = pmin + 3 * step;
  if (chance(0.4) && !(unit.commitment?.initialHours < 0))
    unit.p0 = pmin + step * whole(0, Math.round((pmax - pmin) / step));
  return unit;
}

function randomCommitment({ chance, whole, between, pick, step, money }, pmin, hours) {
  let afterHours = 0;
  const costs = Array.from({ length: whole(0, 3) }, () => money * between(chance(0.1) ? -50 : 0, 300));
  if (chance(0.8)) costs.sort((left, right) => left - right);
  return {
    minUp: hours * pick([0, 1, 1.5, 2, 3, 4]),
    minDown: hours * pick([0, 1, 1, 2, 3]),
    startCosts: costs.map((cost) => ({ afterHours: (afterHours += hours * whole(0, 2)), cost })),
    ...(chance(0.8) && { initialHours: hours * pick([-5, -2, -1, 1, 2, 5]) }),
    ...(chance(0.05) && { mustRun: true }),
    ...(chance(0.25) && { stopCost: money * between(-10, 80) }),
    ...(chance(0.35) && { startLimit: pmin + step * pick([0, 0, 1, 2, -1]) }),
    ...(chance(0.35) && { stopLimit: pmin + step * pick([0, 0, 1, 2, -1]) }),
  };
}

/** Outputs that keep most of a unit's rules, so that most demands can be met. */
function randomWalk({ chance, whole, step }, unit, periods, hours) {
  const { pmin, pmax, rampUp = Infinity, rampDown = Infinity, commitment, storage } = unit;
  const {
    initialHours = chance(0.5) ? 99 : -99,
    minUp = 0,
    minDown = 0,
    startLimit = pmax,
    stopLimit = pmax,
  } = commitment ?? { initialHours: 99 };
  let [runs, held, before] = [initialHours > 0, Math.abs(initialHours), unit.p0];
  return Array.from({ length: periods }, (_, period) => {
    const isFree = commitment && held >= (runs ? minUp : minDown) && !(runs && before > stopLimit);
    const switches = isFree && (commitment.mustRun ? !runs : chance(runs ? 0.3 : 0.55));
    [runs, held] = switches ? [!runs, hours] : [runs, held + hours];
    if (!runs || storage) return 0;
    const least = Math.max(
      unit.minByPeriod?.[period] ?? pmin,
      switches ? pmin : (before ?? pmin) - rampDown * hours,
    );
    const most = Math.min(
      unit.maxByPeriod?.[period] ?? pmax,
      switches ? startLimit : (before ?? pmax) + rampUp * hours,
    );
    return (before = least + step * whole(0, Math.max(0, Math.round((most - least) / step) - whole(0, 1))));
  });
}

function addEmissions({ chance, between, step, money }, day, walks, hours) {
  const shared = chance(0.5);
  const curve = () => ({
    a: between(0, 20),
    b: between(-2, 10) / step,
    c: between(chance(0.15) ? -1 : 0, 2) / step ** 2,
    exp: { scale: chance(0.5) ? between(0.1, 2) : 0, rate: between(-0.2, 0.4) / step },
  });
  const common = curve();
  for (const unit of day.units) unit.emissions = { nox: shared ? common : curve() };
  const emitted = day.demand.map((_, period) =>
    day.units.reduce((sum, { emissions: { nox } }, unit) => {
      const output = walks[unit][period];
      const mass =
        nox.a + nox.b * output + nox.c * output ** 2 + nox.exp.scale * Math.exp(nox.exp.rate * output);
      return sum + (output === 0 && day.units[unit].commitment ? 0 : mass);
    }, 0),
  );
  day.pollutants = {
    nox: {
      ...(chance(0.4) && { price: money * between(-0.5, 3) }),
      ...(chance(0.5) && { cap: emitted.map((mass) => Math.abs(mass) * between(1, 1.3) + 1) }),
      ...(chance(0.5) && {
        totalCap: emitted.reduce((sum, mass) => sum + Math.abs(mass) * hours, 1) * between(0.95, 1.1),
      }),
    },
  };
}

function addLosses({ chance, between, step }, day) {
  const least = chance(0.3) ? -1 : 0;
  day.loss = {
    B: day.units.map((_, row) =>
      day.units.map((_, column) => (between(least, 1) * (row === column ? 6e-3 : 2e-3)) / step),
    ),
    B0: day.units.map(() => between(-0.01, 0.01)),
  };
}

function addNetwork({ chance, whole, between, pick, step }, day) {
  const names = ['A', 'B', 'C'].slice(0, whole(2, 3));
  for (const unit of day.units) unit.bus = pick(names);
  const lines = names.slice(names.length === 2 ? 1 : 0).map((from) => ({
    name: `from ${from}`,
    from,
    to: names[(names.indexOf(from) + 1) % names.length],
    ...(chance(0.8) && { limit: step * whole(2, 5) }),
    ...(chance(0.6) && { reactance: between(0.05, 0.2) }),
  }));
  day.network = { buses: names.map((name) => ({ name, demand: step * whole(1, 2) })), lines };
  if (chance(0.2)) day.network.security = { limitFactor: 1.5 };
}
