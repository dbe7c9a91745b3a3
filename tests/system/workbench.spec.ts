import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, runJson } from '../support/cli.js';
import { temporaryFile } from '../support/files.js';
import { workbenchInChromium } from '../support/workbench.js';

const openWorkbench = workbenchInChromium();

const SCRIPT = '<img src=x onerror=alert(1)><script>alert(2)</script>';
const FLEET = `Unit;Pmin;Pmax;Constant;Linear;Quadratic\n${SCRIPT};0;300;100;10;0,01\nSouth;0;300;150;12;0,01\n`;

it('solves a dropped table at a typed demand, keeps names as text, and gives files that verify', async () => {
  // With its policy bypassed, the page has only its escaping to rely on.
  const { page, drop, shows, download, isClean } = await openWorkbench({ bypassCSP: true });
  await drop('fleet.csv', FLEET);
  await shows('Type a demand');
  await page.getByLabel('Demand (MW)').fill('300');
  await shows(/optimal[^]*Cost\s+3,950\.00/);
  await shows('valvepoint solve fleet.csv --demand 300');
  await page.locator('#charts svg').first().waitFor();
  expect(await page.locator('#tables td').allTextContents()).toContain(SCRIPT);
  expect(await page.locator('#app img, #app script').count()).toBe(0);

  const workbook = await download('Dispatch (.xlsx)');
  for (const source of [await download('Case (.json)'), await download('Case (.xlsx)')]) {
    expect((await runJson(['verify', source, workbook])).json).toMatchObject({
      feasible: true,
      cost: expect.closeTo(3950, 6),
    });
  }
  expect(readFileSync(await download('Report (.html)'), 'utf8')).toContain('3,950.00');

  await page.getByLabel('Demand slider').focus();
  await page.keyboard.press('End');
  await shows(/Cost\s+8,650\.00/);
  await isClean();
});

it('settles an ambiguous table from lists, and marks a faulty cell, at phone width in the dark', async () => {
  const { page, drop, shows, isClean } = await openWorkbench({
    viewport: { width: 375, height: 700 },
    colorScheme: 'dark',
  });
  const table = readFileSync(join(ROOT, 'tests/fixtures/inputs/ambiguous-order.csv'), 'utf8');
  await drop('order.csv', table);
  await shows('cannot tell whether "a" or "c" is the quadratic term');
  await isClean();
  await page.getByLabel('Meaning of column 3').selectOption('constant');
  await page.getByLabel('Meaning of column 4').selectOption('linear');
  await page.getByLabel('Meaning of column 5').selectOption('quadratic');
  await page.getByLabel('Demand (MW)').fill('10');
  await shows('optimal');
  const [, , , ...flags] = (await page.locator('code').innerText()).split(' ');
  const { json } = await runJson(['solve', temporaryFile('order.csv', table), ...flags]);
  await shows(
    new RegExp(
      `Cost\\s+${json.cost.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 })}`,
    ),
  );

  await page.getByText('Edit cells').click();
  const cell = page.getByLabel('Row 3, column 4');
  await cell.fill('1O');
  await cell.press('Enter');
  await shows('"1O" is not a number');
  expect(
    await page.locator('[aria-invalid=true]').evaluateAll((cells) => cells.map(({ ariaLabel }) => ariaLabel)),
  ).toEqual(['Row 3, column 4']);
  await cell.fill('1');
  await cell.press('Enter');
  await shows('optimal');
  await isClean();
});

it('reads pasted cells that have no header, by a remedy', async () => {
  const { page, paste, shows, isClean } = await openWorkbench();
  await paste('100\t600\t561\t7.92\t0.001562\n100\t400\t310\t7.85\t0.00194\n50\t200\t78\t7.97\t0.00482\n');
  await page.getByRole('button', { name: 'as their figures suggest' }).click();
  await page.getByLabel('Demand (MW)').fill('850');
  await shows(/Cost\s+8,194\.36/);
  await isClean();
});

it('runs a swarm, stops it, and lays its best over the optimum', async () => {
  const { page, shows, isClean } = await openWorkbench();
  await page.getByLabel('Bundled case').selectOption('valve-40');
  await shows(/optimal[^]*121,412\.54/);
  await page.getByLabel('Algorithm').selectOption('sqpso');
  await page.getByText('Options', { exact: true }).click();
  await page.getByLabel('iterations').fill('100000000');
  await page.getByRole('button', { name: 'Run' }).click();
  await shows(/s, cost 12\d,\d{3}/);
  await page.getByRole('img', { name: 'Cost and bound by iteration' }).waitFor();
  await page.getByRole('button', { name: 'Stop and keep the best' }).click();
  await shows(/valve-40 by sqpso\s+feasible\s*stopped[^]*above the proven optimum/);
  await page.getByRole('img', { name: 'two dispatches' }).waitFor();
  await shows(/From a terminal: .*--algorithm sqpso --set iterations=100000000\s+This run was stopped after/);
  await isClean();
});

it('solves a network, a cap and a day', async () => {
  const { page, drop, shows, isClean } = await openWorkbench();
  await drop('congested.m', readFileSync(join(ROOT, 'tests/fixtures/tables/congested.m'), 'utf8'));
  await shows(/would overload 1 line[^]*Cost\s+3,570\.00/);
  await page.getByLabel('Use the network').check();
  await shows(/Cost\s+6,950\.00/);
  await page.getByLabel('Bundled case').selectOption('emission-6');
  await page.getByLabel('Cap on total').fill('0.205');
  await shows(/Cost\s+605\.26/);
  await page.getByLabel('Bundled case').selectOption('island-day');
  await shows(/island-day by commitment\s+optimal[^]*125,879\.30/);
  await page.locator('#charts h2', { hasText: /stor/i }).first().waitFor();
  await isClean();
});
