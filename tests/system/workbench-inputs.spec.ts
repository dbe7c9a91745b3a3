// Every figure, chart, download and command of the page belongs to the inputs that it shows.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { CLI, ROOT, runJson } from '../support/cli.js';
import { workbenchInChromium } from '../support/workbench.js';

const openWorkbench = workbenchInChromium();

const FLEET = 'Unit,Pmin,Pmax,a,b,c\nNorth,0,300,100,10,0.01\nSouth,0,300,150,12,0.01\n';
const CONGESTED = readFileSync(join(ROOT, 'tests/fixtures/tables/congested.m'), 'utf8');

const money = (cost) => cost.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const costOf = (cost) => new RegExp(`[Cc]ost\\s+${money(cost)}`);

async function openBench() {
  const bench = await openWorkbench();
  const { page, folder, download } = bench;
  const keep = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  return {
    ...bench,
    open: (name, text) => page.getByLabel('Open a file').setInputFiles(keep(name, text)),
    async attachDemand(name, text) {
      await page.getByText('More files and reading options').click();
      await page.getByLabel('Demand for each period').setInputFiles(keep(name, text));
    },
    /** Types over the first cell that holds `old`. */
    async edit(old, text, sheet) {
      if (!(await page.locator('.cells').isVisible())) await page.getByText('Edit cells').click();
      if (sheet) await page.getByRole('combobox', { name: 'Sheet' }).selectOption({ label: sheet });
      const cells = page.locator('.cells input');
      await cells.first().waitFor();
      const texts = await cells.evaluateAll((fields) => fields.map(({ value }) => value));
      expect(texts).toContain(old);
      await cells.nth(texts.indexOf(old)).fill(text);
      await page.keyboard.press('Enter');
    },
    savedCase: async () => JSON.parse(readFileSync(await download('Case (.json)'), 'utf8')),
    /** Does as the page says, in a shell, and expects the page's own cost and outputs. */
    async isSameFromTerminal() {
      const workbook = await download('Dispatch (.xlsx)');
      const advice = await page.locator('.command').innerText();
      expect(advice).toMatch(/^The same from a terminal/);
      if (advice.includes('downloaded')) await download('Case (.json)');
      const script = `valvepoint() { "$0" "$CLI" "$@" --json; }; ${await page.locator('code').innerText()}`;
      const options = { cwd: folder, env: { CLI } };
      const { stdout } = await promisify(execFile)('/bin/sh', ['-c', script, process.execPath], options);
      const { status, cost, periods } = JSON.parse(stdout);
      expect(status).toBe('optimal');
      await bench.shows(costOf(cost));
      const { json } = await runJson(['verify', await download('Case (.json)'), workbook]);
      expect(json.periods.map(({ unitCosts }) => unitCosts)).toEqual(
        periods.map(({ unitCosts }) => unitCosts.map((each) => expect.closeTo(each, 3))),
      );
    },
  };
}

it('keeps quarter-hours when the peak moves', async () => {
  const { page, open, attachDemand, shows, savedCase, isSameFromTerminal, isClean } = await openBench();
  await open('fleet.csv', FLEET);
  await attachDemand('my load.csv', 'time,load\n00:00,300\n00:15,310\n00:30,320\n00:45,330\n');
  await shows(costOf(4161.75));
  await isSameFromTerminal();
  await page.getByLabel('Peak demand (MW)').fill('165');
  expect(await savedCase()).toMatchObject({ periodMinutes: 15, demand: [150, 155, 160, 165] });
  await shows(costOf(2056.6875));
  await isSameFromTerminal();
  await isClean();
  await page.getByRole('button', { name: 'Restore' }).click();
  await shows(costOf(4161.75));
});

it("keeps a network's loads by bus when the peak moves", async () => {
  const { page, open, attachDemand, shows, isSameFromTerminal } = await openBench();
  await open('congested.m', CONGESTED);
  await page.getByLabel('Use the network').check();
  await attachDemand('buses.csv', 'hour,Bus 1,Bus 2\n1,100,100\n2,20,140\n');
  await shows(costOf(280 * 17 + 80 * 43));
  await page.getByLabel('Peak demand (MW)').fill('100');
  await shows(costOf(180 * 17));
  await isSameFromTerminal();
});

it('downloads and runs the reserve that was just typed, and dims all that is older', async () => {
  const { page, shows, savedCase, isSameFromTerminal, isClean } = await openBench();
  const opacity = (id) => page.locator(id).evaluate((element) => getComputedStyle(element).opacity);
  const reserve = page.getByLabel('Upward reserve');
  await page.getByLabel('Bundled case').selectOption('reserve-15');
  await page.locator('#charts svg').first().waitFor();
  await reserve.fill('123');
  expect((await savedCase()).reserves).toMatchObject([{ mw: 123 }]);
  await isSameFromTerminal();

  await page.getByText('Options', { exact: true }).click();
  await page.getByLabel('Seed').fill('7');
  await reserve.fill('150');
  for (const id of ['#figures', '#charts', '#tables', '.command'])
    await expect.poll(() => opacity(id)).toBe('0.4');
  await page.getByRole('button', { name: 'Run' }).click();
  await shows('--reserve 150 --algorithm exact --seed 7');
  await isClean();
  expect(await opacity('#charts')).toBe('1');

  await reserve.fill('0');
  await reserve.press('Enter');
  await shows('--reserve 0');
  expect(await reserve.inputValue()).toBe('0');
});

it('downloads although the new result moves the button while it is pressed', async () => {
  const { page, shows } = await openBench();
  const button = page.getByRole('button', { name: 'Case (.json)' });
  await page.getByLabel('Bundled case').selectOption('reserve-15');
  await page.getByLabel('Upward reserve').fill('9000');
  await button.waitFor();
  const { x, y, width, height } = await button.boundingBox();
  const pressed = y + height - 2;
  await page.mouse.move(x + width / 2, pressed);
  await page.mouse.down();
  await shows('infeasible');
  expect((await button.boundingBox()).y + height).toBeLessThan(pressed);
  const [download] = await Promise.all([page.waitForEvent('download'), page.mouse.up()]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).reserves).toMatchObject([{ mw: 9000 }]);
});

it('runs an algorithm that is asked for while the default is still solving', async () => {
  const { page, shows } = await openBench();
  await page.getByLabel('Bundled case').selectOption('dynamic-10');
  await page.getByLabel('Algorithm').selectOption({ index: 1 });
  const algorithm = await page.getByLabel('Algorithm').inputValue();
  await page.getByText('Options', { exact: true }).click();
  await page.getByLabel('Time limit').fill('0.5');
  await page.getByRole('button', { name: 'Run' }).click({ force: true });
  await shows(`${algorithm} runs next`);
  await page.getByRole('button', { name: 'Stop and keep the best' }).click();
  await shows(`dynamic-10 by ${algorithm}`);
});

it('lets an edit of the demand in the data replace a typed demand', async () => {
  const { page, edit, shows, savedCase, isSameFromTerminal } = await openBench();
  const demand = page.getByLabel('Demand (MW)');
  await page.getByLabel('Bundled case').selectOption('valve-3');
  await shows('optimal');
  await edit('600', '590');
  await demand.fill('700');
  await edit('400', '390');
  expect((await savedCase()).demand).toBe(700);
  await edit('850', '900', 'Case');
  await expect.poll(() => demand.inputValue()).toBe('900');
  expect(await savedCase()).toMatchObject({ demand: 900, units: [{ pmax: 590 }, { pmax: 390 }, {}] });
  await isSameFromTerminal();
});

it("keeps a MATPOWER case's network, used or not, through an edit", async () => {
  const { page, open, edit, shows, isSameFromTerminal } = await openBench();
  await open('congested.m', CONGESTED);
  await edit('17', '20');
  await shows(costOf(210 * 20));
  expect(await page.locator('#figures').innerText()).toContain('would overload 1 line');
  await page.getByLabel('Use the network').check();
  await shows(costOf(80 * 20 + 130 * 43));
  await edit('80', '100', 'Lines');
  await shows(costOf(100 * 20 + 110 * 43));
  expect(await page.getByLabel('Use the network').isChecked()).toBe(true);
  await isSameFromTerminal();
});

it('keeps the quoted names of a table that spaces part', async () => {
  const { page, open, edit, savedCase } = await openBench();
  await open(
    'fleet.txt',
    'Unit Pmin Pmax a b c\n"5 Oaks 2" 0 300 100 10 0.01\n"South Bay" 0 300 150 12 0.01\n',
  );
  await page.getByLabel('Demand (MW)').fill('300');
  await edit('150', '160');
  expect((await savedCase()).units).toMatchObject([
    { name: '5 Oaks 2', a: 100 },
    { name: 'South Bay', a: 160 },
  ]);
});

it('gives a command that does the same for pasted cells, and for a file named as a bundled case', async () => {
  const { page, paste, open, shows, isSameFromTerminal } = await openBench();
  await paste(FLEET.replaceAll(',', '\t'));
  await page.getByLabel('Demand (MW)').fill('300');
  await isSameFromTerminal();
  await open('valve-3', FLEET);
  await shows('Type a demand');
  await page.getByLabel('Demand (MW)').fill('400');
  await isSameFromTerminal();
});

it('promises the same of a proof with ripples, a cap or a day, but not of a swarm', async () => {
  const { page, shows, isSameFromTerminal, isClean } = await openBench();
  for (const name of ['emission-10', 'island-day', 'valve-13']) {
    await page.getByLabel('Bundled case').selectOption(name);
    if (name === 'emission-10') await page.getByLabel(/^Cap on/).fill('4200');
    await shows(`${name} by`);
    await isSameFromTerminal();
  }
  await page.getByLabel('Algorithm').selectOption('sqpso');
  await page.getByRole('button', { name: 'Run' }).click();
  await shows('valve-13 by sqpso');
  expect(await page.locator('.command').innerText()).toMatch(
    /^From a terminal: valvepoint solve valve-13 --algorithm sqpso\s+A browser and Node round/,
  );
  await isClean();
});
