import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { statusText } from '@valvepoint/reports';
import { expect, it } from 'vitest';
import { runCli, runJson, temporaryFolder } from '../support/cli.js';

const WITHIN = /optimal within [\d.]+%/;

it.each([
  ['optimal', 1e-7, 'optimal'],
  ['optimal', 1.01e-7, 'optimal within 0.000011%'],
  ['optimal', 0.0007, 'optimal within 0.07%'],
  ['optimal', 0.000701, 'optimal within 0.071%'],
  ['optimal', 0.4999, 'optimal within 50%'],
  ['feasible', 0.1, 'feasible'],
])('%s with a gap of %d reads "%s"', (status, gap, text) => {
  expect(statusText({ status, gap })).toBe(text);
});

it.each([
  ['solve', 'valve-40'],
  ['sweep', 'valve-40', '--from', '10400', '--to', '10500', '--step', '100', '--workers', '1'],
  ['front', 'emission-40', '--points', '3', '--workers', '1'],
])('%s says within what, in the terminal and in the report', async (...args) => {
  const report = join(temporaryFolder(), 'report.html');
  expect((await runCli([...args, '--gap', '0.5', '--report', report])).stdout).toMatch(WITHIN);
  expect(readFileSync(report, 'utf8')).toMatch(WITHIN);
});

it('keeps the bare status for programs, beside the gap', async () => {
  const { json } = await runJson(['solve', 'valve-40', '--gap', '0.5']);
  expect(json).toMatchObject({ status: 'optimal', settings: { gap: 0.5 }, gap: expect.any(Number) });
});
