// Days as planners write them: straight costs of either sign, stores, DC links and a unit that sheds load.
import { createRandom, randomIndex } from '@valvepoint/core';

/** Every limit is an ordinary one. `withHugeLimits` makes those that cannot bind absurdly wide. */
export function planningDay(seed, { money = 1, power = 1, switching = false } = {}) {
  const random = createRandom(seed, 'planning day');
  const chance = (share) => random() < share;
  const whole = (from, to) => from + randomIndex(random, to - from + 1);
  const pick = (list) => list[randomIndex(random, list.length)];
  const mw = (from, to) => power * whole(from, to);
  const curve = (price) => ({ a: 0, b: (price * money) / power, c: 0 });
  const byPeriod = (
    (count) => (make) =>
      Array.from({ length: count }, make)
  )(whole(1, 5));

  const units = Array.from({ length: whole(1, 3) }, () => ({
    ...{ pmin: chance(0.5) ? 0 : mw(5, 20), pmax: mw(80, 200), ...curve(whole(10, 60)) },
    ...(chance(0.3) && { rampUp: mw(20, 60), rampDown: mw(20, 60) }),
    ...(switching && chance(0.7) && { a: money * whole(0, 300), commitment: {} }),
  }));
  if (chance(0.6))
    units.push({
      pmin: 0,
      pmax: mw(250, 250),
      ...curve(-whole(1, 30)),
      maxByPeriod: byPeriod(() => mw(30, 250)),
    });
  for (let stores = pick([0, 1, 1, 2]); stores > 0; stores--) {
    const energyMax = mw(20, 80);
    const [chargeEfficiency, dischargeEfficiency] = [pick([1, 0.9, 0.8]), pick([1, 0.95, 0.75])];
    const levels = { energy0: energyMax * pick([0, 0.5, 1, 1]), ...(chance(0.3) && { energyEnd: 0 }) };
    const storage = { energyMax, ...levels, chargeEfficiency, dischargeEfficiency };
    units.push({ pmin: -mw(20, 60), pmax: mw(20, 60), ...curve(0), storage });
  }
  const slack = (name, pmin, pmax, price) => ({
    name,
    pmin: power * pmin,
    pmax: power * pmax,
    ...curve(price),
  });
  units.push({ ...slack('shed', 0, AMPLE, pick([500, 1e4, 1e6])), ...(chance(0.5) && { reserveMax: 0 }) });
  if (chance(0.3)) units.push({ ...slack('dump', -AMPLE, 0, -pick([100, 1e4])), reserveMax: 0 });
  const day = {
    periodMinutes: pick([60, 60, 30]),
    demand: byPeriod(() => power * (60 + 140 * random())),
    units: units.map((unit, index) => ({ name: `G${index + 1}`, ...unit })),
    ...(chance(0.3) && { reserves: [{ name: 'spinning', mw: mw(10, 50) }] }),
  };
  if (chance(0.3)) return day;

  const names = Array.from({ length: whole(2, 5) }, (_, bus) => `B${bus}`);
  const ends = names.slice(1).map((name, at) => [name, names[whole(0, at)]]);
  for (let more = whole(0, 4); more > 0; more--) ends.push([pick(names), pick(names)]);
  const limitsOf = (isFree) =>
    pick([
      {},
      { limit: mw(80, 200) },
      { limit: power * AMPLE },
      ...(isFree ? [{ min: mw(1, 20), max: mw(20, 150) }, { max: -mw(1, 20) }, { min: mw(1, 20) }] : []),
    ]);
  const lines = ends
    .filter(([from, to]) => from !== to)
    .map(([from, to], line) => {
      const isFree = chance(0.45);
      return {
        name: `L${line}`,
        from,
        to,
        ...limitsOf(isFree),
        ...(!isFree && { reactance: whole(5, 40) / 100 }),
      };
    });
  for (const unit of day.units) unit.bus = pick(names);
  const buses = names.map((name, bus) => ({ name, demand: bus === 0 || chance(0.6) ? mw(10, 100) : 0 }));
  return { ...day, network: { buses, lines, ...(chance(0.25) && { security: { limitFactor: 1.2 } }) } };
}

const AMPLE = 3000;

/** The same day with `huge` MW for each limit that stands for no limit. */
export function withHugeLimits(day, huge) {
  const ample = day.units.find(({ name }) => name === 'shed').pmax;
  return JSON.parse(JSON.stringify(day), (key, value) =>
    /^(pmin|pmax|limit)$/.test(key) && Math.abs(value) === ample ? Math.sign(value) * huge : value,
  );
}
