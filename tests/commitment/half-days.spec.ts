import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import commitment from '@valvepoint/algorithms-commitment';
import { createRegistry, solve, statesOf, verify } from '@valvepoint/core';
import { bundledCase, loadCase } from '@valvepoint/formats';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../support/cli.js';

const run = (day) => solve(createRegistry([commitment]), day, { gap: 0.05 });

it('joins two half-days into one that verifies, at the sum of their costs', async () => {
  const folder = temporaryFolder();
  const whole = await bundledCase('island-day');
  const half = (from) => ({
    ...whole,
    demand: whole.demand.slice(from, from + 12),
    units: whole.units.map((unit) => ({ ...unit, maxByPeriod: unit.maxByPeriod?.slice(from, from + 12) })),
  });
  const morning = await run(half(0));
  const [after, path] = [join(folder, 'morning.json'), join(folder, 'evening.json')];
  writeFileSync(after, JSON.stringify(morning));
  writeFileSync(path, JSON.stringify(half(12)));
  const evening = await run((await loadCase(path, { after })).case);
  const periods = [...morning.periods, ...evening.periods];
  const { violations, cost } = verify(
    whole,
    periods.map(({ dispatch }) => dispatch),
    statesOf(periods),
  );
  expect([violations, cost]).toEqual([[], expect.closeTo(morning.cost + evening.cost, 6)]);
});
