import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { FEATURES } from '../problem/features.js';
import { randomPoint } from '../swarm/population.js';
import { checkConformance } from './conformance.js';

const pluginOf = (run, more = {}) => ({
  name: 'trial',
  version: '1.0.0',
  contract: 1,
  algorithms: [
    { id: 'trial', description: '', citation: '', options: z.object({}), supports: FEATURES, run, ...more },
  ],
});

function sample({ problem, random }) {
  const point = randomPoint(problem, random);
  return problem.repair(point, random) ? { point, cost: problem.evaluate(point) } : {};
}

/** An honest sampler, with each step passed through `spoil`. */
const sampler = (spoil: (step, context) => object = (step) => step) =>
  pluginOf(function* (context) {
    for (;;) {
      const step = sample(context);
      yield step.point ? spoil(step, context) : step;
    }
  });

describe('checkConformance', () => {
  it('passes an honest plugin', async () => {
    expect(await checkConformance(sampler())).toEqual([]);
  });

  let runs = 0;
  const faulty = {
    'a wrong cost': [sampler((step) => ({ ...step, cost: step.cost - 1 })), /claimed a cost/],
    'an unrepaired point': [
      sampler((_step, { problem }) => ({ point: problem.lower, cost: problem.evaluate(problem.lower) })),
      /infeasible point/,
    ],
    'a false proof': [
      sampler((step) => ({ ...step, lowerBound: step.cost })),
      /lower bound .* but a feasible point costs/,
    ],
    'a lie that a later step would hide': [
      pluginOf(function* (context) {
        const steps = Array.from({ length: 50 }, () => sample(context)).filter(({ point }) => point);
        steps.sort((left, right) => left.cost - right.cost);
        yield { point: steps[0].point, cost: steps[0].cost + 1 };
        yield steps[0];
      }),
      /claimed a cost/,
    ],
    'Math.random': [
      pluginOf(function* ({ problem }) {
        for (;;) yield sample({ problem, random: Math.random });
      }),
      /two results for one seed/,
    ],
    'state kept between runs': [
      pluginOf(function* (context) {
        for (let skipped = runs++; skipped > 0; skipped--) context.random();
        for (;;) yield sample(context);
      }),
      /two results for one seed/,
    ],
    'finding nothing': [sampler(() => ({})), /found no feasible point/],
    'a false claim of infeasibility': [
      pluginOf(function* () {
        yield {};
        return { infeasible: true };
      }),
      /a feasible point exists/,
    ],
    'a throw': [sampler(() => JSON.parse('{')), /failed/],
    'a run that is not a generator': [pluginOf(() => 5), /did not return a generator/],
    'an option without a default': [
      pluginOf(sampler().algorithms[0].run, { options: z.object({ size: z.number() }) }),
      /options\.size/,
    ],
    'another contract': [{ ...sampler(), contract: 2 }, /incompatible/],
    'one long iteration': [
      pluginOf(
        function* (context) {
          yield Array.from({ length: 10_001 }, () => sample(context))[0];
        },
        { supports: [] },
      ),
      /10001 evaluations after it was asked to stop/,
    ],
  };

  it.each(Object.keys(faulty))('catches %s', async (name) => {
    const [plugin, message] = faulty[name];
    expect((await checkConformance(plugin)).join('\n')).toMatch(message);
  });

  it('names the feature that an algorithm claims but ignores', async () => {
    const proportional = pluginOf(
      function* ({ problem }) {
        const point = Float64Array.of(250, 150, 100);
        yield { point, cost: problem.evaluate(point) };
      },
      { supports: ['zones'] },
    );
    expect(await checkConformance(proportional)).toEqual([
      expect.stringMatching(/^trial on a case with zones: .*prohibited zone/),
    ]);
  });

  it('breaks out of a loop that never yields', async () => {
    const spinner = pluginOf(function* (context) {
      while (sample(context));
      yield {};
    });
    expect(await checkConformance(spinner, { patience: 0.05 })).toEqual([
      expect.stringContaining('without yielding or calling shouldStop()'),
    ]);
  });
});
