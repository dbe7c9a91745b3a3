import { compileCase, createRandom, parseCase } from '@valvepoint/core';
import { expect, it } from 'vitest';
import { Incumbent } from '../model/incumbent.js';
import { createInstance } from '../model/instance.js';
import { OptimumSearch } from '../search.js';
import { Tree } from '../tree/tree.js';
import { roughCurvature } from './curvature.js';
import { Relaxation } from './relaxation.js';
import { poolRipples } from './ripple-pool.js';

/** Sisters of one design, a little different or not, some with a zone, a stranger or a general loss matrix. */
function sisters(seed, count, losses) {
  const random = createRandom(seed, 'sisters');
  const near = (figure, share) => figure * (1 + share * (2 * random() - 1));
  const design = { b: near(8, 0.3), c: near(0.001, 3), e: near(150, 0.6), f: near(0.063, 0.3) };
  const spread = [0, 0.001, 0.008][seed % 3];
  const units = Array.from({ length: count }, (_, unit) => ({
    ...{ pmin: near(60, spread), pmax: 180, a: 240, ...(seed % 5 === 0 && { zones: [[100, 115]] }) },
    ...Object.fromEntries(Object.entries(design).map(([key, figure]) => [key, near(figure, spread)])),
    ...(unit === 0 && seed % 4 === 0 && { f: 0.1, pmax: 100 }),
  }));
  const B = units.map((_, row) => units.map((_, column) => near(row === column ? 2e-5 : 3e-6, 1.5)));
  const demand = count * near(120, 0.2);
  const { fleet, lower, upper } = compileCase(parseCase({ units, demand, ...(losses && { loss: { B } }) }));
  return { fleet, lower, upper, demand };
}

function growTree(period, pooled) {
  const instance = createInstance(period);
  const incumbent = new Incumbent(instance, 1e-7);
  const curvature = instance.loss && roughCurvature(instance.loss);
  const relaxation = new Relaxation(instance, incumbent, curvature);
  relaxation.box.lower.set(instance.box.lower);
  relaxation.box.upper.set(instance.box.upper);
  relaxation.begin(instance.box.lower);
  relaxation.tighten(true);
  const tree = new Tree(instance, incumbent, relaxation, 2 ** 26, () => false);
  tree.pool = pooled ? poolRipples(period, instance, incumbent, curvature) : undefined;
  let nodes = 0;
  for (tree.plant(); !tree.exhausted; nodes++) tree.grow();
  return { cost: incumbent.cost, nodes };
}

it('loses no optimum that the tree finds without it, and saves nodes', () => {
  const nodes = { plain: 0, pooled: 0 };
  for (let seed = 0; seed < 90; seed++) {
    const period = sisters(seed, 4 + (seed % 4), seed % 2 === 1);
    const [plain, pooled] = [growTree(period, false), growTree(period, true)];
    expect(Math.abs(pooled.cost / plain.cost - 1), `seed ${seed}`).toBeLessThan(1e-7);
    nodes.plain += plain.nodes;
    nodes.pooled += pooled.nodes;
  }
  expect(nodes.pooled).toBeLessThan(0.7 * nodes.plain);
});

it('agrees with the convolution on larger fleets', () => {
  for (let seed = 0; seed < 6; seed++) {
    const period = sisters(seed, 11, false);
    const search = new OptimumSearch(period, { gap: 1e-7, method: 'convolution' });
    Array.from(search.run());
    expect(Math.abs(growTree(period, true).cost / search.cost - 1), `seed ${seed}`).toBeLessThan(1e-7);
  }
});
