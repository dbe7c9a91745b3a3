import { expect, it } from 'vitest';
import { solve } from '../../dist/index.js';
import { baselineOf } from './released.js';

// The readings of plugin version 0.1.0 that its results do not record, because they were not yet options.
const THEN = {
  copso: { positions: 'repaired' },
  ccpso: { positions: 'repaired' },
  'tvo-pso': { poorPosition: 'after' },
};

it.each(baselineOf('e840a9c').read('method-results.json'))(
  'a stored result of $algorithm on $name can be repeated',
  async ({ name, algorithm, seed, options, settings, cost }) => {
    const again = await solve(name, {
      algorithm,
      seed,
      options: { ...options, ...THEN[algorithm] },
      ...settings,
    });
    expect(again.cost).toBe(cost);
  },
);
