import { expect, it } from 'vitest';
import { createRandom } from '../random.js';
import { randomCase } from '../testing/random-case.js';
import { verify } from '../verify/verify.js';
import { compileFleet } from './compile-fleet.js';
import { balancingMove, costsAfterMove, fleetCostAt, lossAt, unitCostAt } from './evaluate.js';

it('matches Math.sin on the ripple up to the most valve points that a unit may have', () => {
  const pmax = 100_000 * Math.PI;
  const fleet = compileFleet({ demand: 0, units: [{ pmin: 0, pmax, a: 0, b: 0, c: 0, e: 1, f: 1 }] });
  const random = createRandom(1);
  const anywhere = Array.from({ length: 50_000 }, () => pmax * random() ** 8);
  const cuspsAndPeaks = Array.from({ length: 2000 }, (_, index) => (index * 99 * Math.PI) / 2);
  const errors = [...anywhere, ...cuspsAndPeaks].map((output) =>
    Math.abs(unitCostAt(fleet, 0, output) - Math.abs(Math.sin(output))),
  );
  expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(1e-15);
});

it('agrees with the verifier on cost and loss', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const { case: mixed, witness } = randomCase(seed);
    const fleet = compileFleet(mixed);
    const { cost, loss } = verify(mixed, witness);
    expect(fleetCostAt(fleet, Float64Array.from(witness))).toBeCloseTo(cost, 9);
    expect(fleetCostAt(fleet, Float64Array.from([...witness, ...witness]))).toBeCloseTo(2 * cost, 9);
    expect(fleet.loss ? lossAt(fleet.loss, Float64Array.from(witness)) : 0).toBeCloseTo(loss, 11);
    const units = Int32Array.from(witness.keys());
    const costs = new Float64Array(units.length);
    costsAfterMove(fleet, units, units.length, Float64Array.from(witness), 0, costs);
    expect(costs.reduce((sum, each) => sum + each)).toBeCloseTo(cost, 9);
  }
});

it('takes the nearer root of the balance, or NaN where there is none', () => {
  // −8 + 0.9·d − 0.01·d² has the roots 10 and 80, and peaks at 12.25.
  expect(balancingMove(-8, 0.1, 0.01)).toBeCloseTo(10, 12);
  expect(balancingMove(-21, 0.1, 0.01)).toBeNaN();
  expect(balancingMove(5, 0, 0)).toBe(-5);
});
