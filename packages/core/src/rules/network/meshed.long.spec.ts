import { expect, it } from 'vitest';
import { compileCase, createRandom, parseCase, rowValue, verify } from '../../index.js';

it('a network too meshed to factor is solved by iteration, alike on both sides', () => {
  const random = createRandom(1);
  const names = Array.from({ length: 2500 }, (_, bus) => `B${bus}`);
  const lines = Array.from({ length: 25_000 }, (_, index) => ({
    name: `L${index}`,
    from: names[index % 2500],
    to: names[(index + 1 + Math.floor(2498 * random())) % 2500],
    reactance: 10 ** (-2 * random()),
    limit: index < 5 ? 0 : undefined,
  }));
  const meshed = parseCase({
    units: ['B0', 'B3'].map((bus) => ({ bus, pmin: 0, pmax: 200, a: 0, b: 10, c: 0 })),
    network: { buses: names.map((name) => ({ name, demand: 0.1 })), lines },
  });
  const rows = compileCase(meshed).brokenRows(0, Float64Array.of(200, 50), new Float64Array());
  const { flows } = verify(meshed, [60, 190]).periods[0];
  expect(rows).toHaveLength(5);
  for (const row of rows) expect(rowValue(row, [60, 190])).toBeCloseTo(flows[Number(row.name.slice(1))], 9);
});
