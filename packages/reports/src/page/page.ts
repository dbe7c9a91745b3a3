import type { Report } from '../layout/lay-out.js';
import { headerOf } from './headers.js';
import { html } from './html.js';
import { chartsMarkup, summaryMarkup, tablesMarkup } from './markup.js';
import { STYLE } from './style.js';

/** The page has no script, and its policy forbids scripts and every request. */
export async function renderPage(report: Report): Promise<string> {
  const { kind, title, badge, subtitle, footer = [] } = headerOf(report);
  // prettier-ignore
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Valvepoint ${kind}</title>
<style>${{ markup: STYLE }}</style>
</head>
<body><main>
<header>
<p class="kind">Valvepoint ${kind}</p>
<h1>${title} ${badge && html`<span class="badge ${badge.split(' ')[0]}">${badge}</span>`}</h1>
<p>${subtitle}</p>
</header>
${{ markup: summaryMarkup(report) }}
${{ markup: await chartsMarkup(report) }}
${{ markup: tablesMarkup(report) }}
<footer>${footer.map((line) => line && html`<p>${line}</p>`)}</footer>
</main></body>
</html>
`.markup;
}
