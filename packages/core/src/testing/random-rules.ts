import type { Case, Unit } from '../case/schema.js';
import { createRandom, randomIndex, type Random } from '../random.js';
import { verify } from '../verify/verify.js';
import { between } from './between.js';
import { randomCase, type RandomCase, type RandomCaseShape } from './random-case.js';

/** `randomCase` under a random mix of reserves, emission prices and caps, constraints and areas, which its witness keeps. */
export function randomRuledCase(seed: number, shape: RandomCaseShape = {}): RandomCase {
  const { case: plain, witness } = randomCase(seed, shape);
  const random = createRandom(seed, 'rules');
  const ruled: Case = { ...plain, units: plain.units.map((unit) => ({ ...unit })) };
  const adders = [addReserves, addEmissions, addConstraints, ...(plain.loss ? [] : [addAreas])];
  const certain = randomIndex(random, adders.length);
  adders.forEach((add, index) => {
    if (index === certain || random() < 0.5) add(ruled, witness, random);
  });
  return { case: ruled, witness };
}

/** Room to spare at the witness: none in one case out of ten, so that feasible sets without an interior occur. */
const spare = (random: Random, size: number): number => (random() < 0.1 ? 0 : random() * size);

function addReserves(ruled: Case, witness: number[], random: Random): void {
  for (const unit of ruled.units) if (random() < 0.6) unit.reserveMax = Math.round(between(random, 0, 60));
  const directions = [['up'], ['down'], ['up', 'down']] as const;
  ruled.reserves = directions[randomIndex(random, directions.length)].map((direction) => ({
    name: `${direction} reserve`,
    mw: 0,
    direction,
    ...(random() < 0.3 && { minutes: 30 }),
    ...(random() < 0.3 && { sharesRamp: true }),
    ...(random() < 0.3 && { units: namesOf(ruled.units).filter(() => random() < 0.7) }),
  }));
  const held = verify(ruled, witness).periods[0].rows ?? [];
  ruled.reserves.forEach(
    (reserve, index) => (reserve.mw = Math.max(0, held[index].value - spare(random, 15))),
  );
}

function addEmissions(ruled: Case, witness: number[], random: Random): void {
  const names = ['nox', 'so2'].slice(0, 1 + randomIndex(random, 2));
  for (const unit of ruled.units) {
    const curves = names.map((name) => {
      const curve = {
        a: between(random, 0, 80),
        b: between(random, -2, 2),
        c: between(random, random() < 0.1 ? -0.01 : 0, 0.03),
      };
      const exp = { scale: between(random, 0.1, 1.5), rate: between(random, -0.01, 0.03) };
      return [name, random() < 0.6 ? { ...curve, exp } : curve];
    });
    unit.emissions = Object.fromEntries(curves);
  }
  const emitted = verify(ruled, witness).periods[0].emissions ?? {};
  const pollutants = names.map((name) => {
    const cap = emitted[name] + spare(random, 0.1 * Math.abs(emitted[name]));
    return [
      name,
      {
        unit: 'kg',
        ...(random() < 0.4 && { price: between(random, -0.5, 3) }),
        ...(random() < 0.8 && { cap }),
      },
    ];
  });
  ruled.pollutants = Object.fromEntries(pollutants);
}

function addConstraints(ruled: Case, witness: number[], random: Random): void {
  ruled.constraints = Array.from({ length: 1 + randomIndex(random, 2) }, (_, index) => {
    const weights = witness.map(() => (random() < 0.3 ? 0 : random() < 0.5 ? 1 : between(random, -2, 2)));
    const value = weights.reduce((sum, weight, unit) => sum + weight * witness[unit], 0);
    const sides = random();
    return {
      name: `limit ${index + 1}`,
      weights: Object.fromEntries(namesOf(ruled.units).map((name, unit) => [name, weights[unit]])),
      ...(sides < 0.6 && { min: value - spare(random, 20) }),
      ...(sides > 0.4 && { max: value + spare(random, 20) }),
    };
  });
}

/** Areas in a chain or a ring, with loads that the witness serves over flows chosen first. */
function addAreas(ruled: Case, witness: number[], random: Random): void {
  const buses = Array.from({ length: 2 + randomIndex(random, 2) }, (_, index) => ({
    name: `area ${index + 1}`,
    demand: 0,
  }));
  ruled.units.forEach((unit, index) => {
    const bus = buses[randomIndex(random, buses.length)];
    unit.bus = bus.name;
    bus.demand += witness[index];
  });
  const tieCount = buses.length - (buses.length > 2 && random() < 0.5 ? 0 : 1);
  const lines = buses.slice(0, tieCount).map((from, index) => {
    const to = buses[(index + 1) % buses.length];
    const flow = between(random, -40, 40);
    from.demand -= flow;
    to.demand += flow;
    const limits =
      random() < 0.7
        ? { limit: Math.abs(flow) + spare(random, 20) }
        : { min: flow - spare(random, 20), max: flow + spare(random, 20) };
    return { name: `tie ${index + 1}`, from: from.name, to: to.name, ...limits };
  });
  ruled.network = { buses, lines };
  ruled.demand = buses.reduce((sum, { demand }) => sum + demand, 0);
}

function namesOf(units: readonly Unit[]): string[] {
  return units.map((_, index) => `G${index + 1}`);
}
