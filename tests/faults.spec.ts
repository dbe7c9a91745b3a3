// Valid cases that once got a wrong answer, a crash or a poor result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadCase, solve } from '../dist/index.js';

const pathOf = (file) => join(import.meta.dirname, 'fixtures/faults', file);

/** A row's time limit gives way to a count of iterations that takes a small part of it, so that a busy machine cannot fail the test. */
function settingsOf(args) {
  const valueOf = (flag) => (args.includes(flag) ? Number(args[args.indexOf(flag) + 1]) : undefined);
  const maxIterations = valueOf('--max-iterations') ?? (args.includes('--time-limit') ? 60 : 20_000);
  return { gap: valueOf('--gap'), maxIterations };
}

it.each(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')))(
  'gets $file right',
  async ({ file, args, ...expected }) => {
    const solving = loadCase(pathOf(file), { network: args.includes('--network') }).then((read) =>
      solve(read.case, settingsOf(args)),
    );
    if (expected.orRefusalNaming === 'MW') {
      const message = expect.stringContaining(expected.orRefusalNaming);
      return expect(solving).rejects.toMatchObject({ code: 'limit-exceeded', message });
    }
    const { status, cost, periods } = await solving;
    if (expected.costAtMost) expect(cost).toBeLessThanOrEqual(expected.costAtMost);
    if (expected.aim) expect(status).toBe(expected.aim);
    if (expected.cost !== undefined) {
      expect(status).toBe('optimal');
      expect(Math.abs(cost - expected.cost)).toBeLessThan(1e-4 + 1e-9 * Math.abs(expected.cost));
    }
    if (expected.prices)
      expect(periods.map(({ price }) => price)).toEqual(
        expected.prices.map((price) => expect.closeTo(price, 5)),
      );
  },
);
