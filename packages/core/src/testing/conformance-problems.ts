import { demandsOf } from '../case/access.js';
import type { Case, Unit } from '../case/schema.js';
import type { Constraint, Problem } from '../problem/contracts.js';
import { compileCase } from '../problem/dispatch-problem.js';
import { REPAIRED_FEATURES, type Feature } from '../problem/features.js';
import { defineProblem } from '../problem/general-problem.js';
import { verify } from '../verify/verify.js';
import { randomCase } from './random-case.js';
import { randomRuledCase } from './random-rules.js';

/** A problem that is known to be feasible. */
export interface Exercise {
  label: string;
  create(): Problem;
  /** The cost of some feasible point, which no honest lower bound exceeds. */
  knownCost?: number;
}

const RANDOM_CASES = 6;

/** Each feature alone, all of them together, and random mixes: whatever keeps within `supports`. */
export function exercisesFor(supports: readonly Feature[]): Exercise[] {
  const onePeriod = [...REPAIRED_FEATURES, 'custom-constraints' as const].filter((feature) =>
    supports.includes(feature),
  );
  const mixes: Feature[][] = [[], ...onePeriod.map((feature) => [feature])];
  // No case has both a network and losses.
  const together = onePeriod.filter((feature) => feature !== 'network' || !supports.includes('losses'));
  if (together.length > 1) mixes.push(together);
  if (supports.includes('periods')) {
    const overTime = (['storage', 'commitment'] as const).filter((feature) => supports.includes(feature));
    mixes.push(['periods', ...together], ...overTime.map((feature): Feature[] => ['periods', feature]));
  }
  const exercises = mixes.map((features): Exercise => ({
    label: features.length > 0 ? `a case with ${features.join(', ')}` : 'a plain quadratic case',
    create: () =>
      compileCase(caseWith(features), features.includes('custom-constraints') ? [firstAtMost(200)] : []),
  }));
  for (const [name, generate] of Object.entries({ randomCase, randomRuledCase })) {
    for (let seed = 1; seed <= RANDOM_CASES; seed++) {
      const { case: mixed, witness } = generate(seed);
      exercises.push({
        label: `${name}(${seed})`,
        create: () => compileCase(mixed),
        knownCost: verify(mixed, witness).cost,
      });
    }
  }
  if (supports.includes('general-objective')) {
    const constraints = supports.includes('custom-constraints') ? [firstAtMost(2)] : [];
    const objective = ([x, y]: Float64Array): number => (x - 3) ** 2 + (y + 1) ** 2;
    const create = (): Problem => defineProblem({ lower: [-5, -5], upper: [5, 5], objective, constraints });
    exercises.push({ label: 'a general objective', create, knownCost: 1 });
  }
  return exercises.filter(({ create }) => create().features.every((feature) => supports.includes(feature)));
}

/** Each feature shuts out the plain case's optimum, near [250, 150, 100], so that ignoring one shows. */
function caseWith(features: readonly Feature[]): Case {
  const has = (feature: Feature): boolean => features.includes(feature);
  const ripple = has('valve-points') ? { e: 80, f: 0.06 } : {};
  const first: Unit = { pmin: 50, pmax: 300, a: 200, b: 7, c: 0.004, ...ripple };
  const second: Unit = { pmin: 40, pmax: 250, a: 150, b: 7.5, c: 0.005, ...ripple };
  const curve = { pmin: 20, pmax: 200, a: 100, b: 8, c: 0.005 };
  const segments = [
    { ...curve, pmax: 80 },
    { ...curve, pmin: 110, b: 8.4 },
  ];
  if (has('zones')) first.zones = [[230, 270]];
  if (has('ramps')) Object.assign(second, { p0: 200, rampUp: 40, rampDown: 30 });
  const B = [
    [6e-5, 1e-5, 0],
    [1e-5, 8e-5, 1e-5],
    [0, 1e-5, 9e-5],
  ];
  return withWiderRules(features, {
    demand: has('periods') ? [500, 540, 480] : 500,
    units: [first, second, has('segments') ? { pmin: 20, pmax: 200, segments } : curve],
    ...(has('losses') && { loss: { B } }),
  });
}

function withWiderRules(features: readonly Feature[], dispatchCase: Case): Case {
  const has = (feature: Feature): boolean => features.includes(feature);
  const { units } = dispatchCase;
  const [first, second, third] = units;
  if (has('period-length')) dispatchCase.periodMinutes = 90;
  if (has('period-limits')) first.maxByPeriod = demandsOf(dispatchCase).map(() => 220);
  if (has('surcharges')) {
    first.emissions = { nox: { b: 0.2, exp: { scale: 2, rate: 0.02 } } };
    dispatchCase.pollutants = { nox: { price: 1.5 } };
  }
  if (has('rows')) {
    second.reserveMax = 10;
    dispatchCase.reserves = [{ name: 'spinning', mw: has('period-limits') ? 35 : 115, units: ['G1', 'G2'] }];
  }
  if (has('network')) {
    [first.bus, second.bus, third.bus] = ['North', 'South', 'South'];
    const buses = [
      { name: 'North', demand: 100 },
      { name: 'South', demand: 400 },
    ];
    dispatchCase.network = { buses, lines: [{ name: 'tie', from: 'North', to: 'South', limit: 90 }] };
  }
  if (has('storage'))
    units.push({
      pmin: -30,
      pmax: 30,
      a: 0,
      b: 0,
      c: 0,
      storage: { energyMax: 40, energy0: 20, chargeEfficiency: 0.99 },
    });
  if (has('commitment'))
    third.commitment = { minUp: 2, initialHours: -1, startCosts: [{ afterHours: 0, cost: 50 }] };
  return dispatchCase;
}

function firstAtMost(most: number): Constraint {
  const name = 'cap';
  return {
    name,
    violations(point, tolerance) {
      const amount = point[0] - most;
      return amount > tolerance
        ? [{ constraint: name, amount, message: `the first value is above ${most}` }]
        : [];
    },
  };
}
