import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './browser.js';
import { runCli, temporaryFolder } from './cli.js';

/** Keeps one browser for a spec file, and gives the function that opens the page in it. */
export function workbenchInChromium() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return (options = {}) => openWorkbench(browser, options);
}

/** Opens the page as `ui --out` writes it, offline. `isClean` checks all that it must never do. */
async function openWorkbench(browser, options) {
  const folder = temporaryFolder();
  const file = join(folder, 'workbench.html');
  expect((await runCli(['ui', '--out', file])).code).toBe(0);
  expect(statSync(file).size).toBeLessThan(10e6);
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1300, height: 900 },
    ...options,
  });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const events = [];
  context.on('request', (request) => request.url().startsWith('blob:') || events.push(request.url()));
  context.on('console', (message) => events.push(message.text()));
  for (const event of ['pageerror', 'dialog']) page.on(event, (detail) => events.push(`${event}: ${detail}`));
  await page.goto(pathToFileURL(file).href);
  await page.getByLabel('Bundled case').waitFor();
  return {
    page,
    /** Where downloads are saved. */
    folder,
    drop: (name, text) =>
      page.evaluate(
        ([fileName, content]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([content], fileName));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        [name, text],
      ),
    paste: (text) =>
      page.getByLabel('Paste cells').evaluate((field, cells) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', cells);
        field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      }, text),
    shows: (text) =>
      expect.poll(() => page.locator('.results').innerText(), { timeout: 90_000 }).toMatch(text),
    async download(label) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: label }).click(),
      ]);
      await download.saveAs(join(folder, download.suggestedFilename()));
      return join(folder, download.suggestedFilename());
    },
    async isClean() {
      await expect.poll(() => page.locator('[aria-busy=true]').count(), { timeout: 90_000 }).toBe(0);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        page.viewportSize().width,
      );
      expect(events).toEqual([pathToFileURL(file).href]);
    },
  };
}
