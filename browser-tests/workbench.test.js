import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildPlugin, download, launch, open, scratch, screenshot, serve } from './support.js';

// P(Q > x) = 2/3 exp(-x/2).
const ONE_SOURCE = `name: One source
link: {capacity: 1} # per second
sources:
  - {name: talk, model: on-off, count: 1, peak: 2, on-period: 1, off-period: 2}
levels: [0, 2, 4]
`;

const plugins = join(scratch, 'plugins');
let browser;
let server;

before(async () => {
  mkdirSync(plugins);
  [browser, server] = await Promise.all([launch(), serve('--plugins', plugins)]);
});
after(() => Promise.all([browser.close(), server.stop()]));

const answered = (page, words) => page.locator('#results:not(.stale) .answer', { hasText: words }).waitFor();
const editor = (page) => page.getByRole('textbox', { name: 'Scenario' });

async function workbench(t, text) {
  const page = await open(browser, t, server.address);
  await answered(page, 'At a load of 0.878');
  if (text) await editor(page).fill(text);
  return page;
}

async function enter(page, field, text) {
  await page.getByLabel(field, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test('the answer follows an edit, a slider and a ticked method', async (t) => {
  const page = await workbench(t, ONE_SOURCE);
  await answered(page, 'above 4 cells is 0.09022');

  await page.getByRole('slider', { name: 'capacity' }).fill('1.5');
  await answered(page, 'above 4 cells is 5.656e-4'); // 4/9 exp(-20/3)
  await page.getByRole('slider', { name: 'talk count' }).fill('2');
  await answered(page, 'At a load of 0.889');
  assert.equal(await editor(page).inputValue(), ONE_SOURCE.replace('capacity: 1', 'capacity: 1.5').replace('count: 1', 'count: 2'));

  await page.getByLabel('fluid/spectral', { exact: true }).check();
  await page.getByLabel('ou/diffusion', { exact: true }).check();
  await answered(page, 'By ou/diffusion, the probability');
  await page.locator('.plot svg text', { hasText: 'ou/diffusion' }).waitFor();
  await screenshot(page, 'workbench-editing');
});

test('an error is marked in place, and goes when it is mended', async (t) => {
  const page = await workbench(t, ONE_SOURCE.replace('peak', 'peek'));

  await page.getByRole('alert').filter({ hasText: /Line 4: .*did you mean 'peak'/ }).waitFor();
  assert.equal(await page.locator('#lines > :nth-child(4) mark').textContent(), 'peek');
  assert.equal(await page.locator('#results.stale').count(), 1);
  await screenshot(page, 'workbench-error');

  await editor(page).fill(ONE_SOURCE);
  await answered(page, '0.09022');
  assert.equal(await page.locator('mark, #error:visible').count(), 0);
});

test('it sizes for a target, and saves the scenario and the report', async (t) => {
  const page = await workbench(t, ONE_SOURCE);
  await enter(page, 'Targets', 'overflow(4)<=0.0902235');
  await page.getByLabel('Find').selectOption('capacity');
  await answered(page, /The least capacity that meets .* is 1(\.0000\d)? cells\/s/);
  await screenshot(page, 'workbench-sizing');

  assert.equal(readFileSync(await download(page, page.getByText('Download scenario')), 'utf8'), ONE_SOURCE);
  const report = await open(browser, t, pathToFileURL(await download(page, page.getByText('Download report'))).href);
  assert.equal(await report.title(), 'One source');
  await report.locator('.plot svg text', { hasText: 'overflow(4)<=0.0902235' }).waitFor();
});

test('classes stand beside the totals, and doubt and warnings stand out', async (t) => {
  const page = await workbench(t);
  await page.getByLabel('Example').selectOption('two-classes.yaml');
  await enter(page, 'Targets', 'data.loss<=1e-6');
  await answered(page, /data.loss<=1e-6 is met.*This is exact/s);
  const byClass = page.getByRole('table').filter({ has: page.getByRole('columnheader', { name: 'class' }) });
  assert.deepEqual(await byClass.locator('td:first-child').allTextContents(), ['voice', 'data']);
  assert.equal(await page.locator('.doubtful, .warning').count(), 0);
  await screenshot(page, 'workbench-classes');

  await enter(page, 'Targets', 'loss<=0.5');
  await enter(page, 'Changes', 'link.load=1.2; sources.voice.emit=poisson');
  await page.getByLabel('fluid/spectral', { exact: true }).check();
  await page.locator('#results:not(.stale) .answer.doubtful', { hasText: /is probably met.*This is not confirmed/s }).waitFor();
  assert.match(await page.locator('#results .warning').textContent(), /The load is 1.2/);
  await screenshot(page, 'workbench-doubt');
});

test('an example brings its sweeps and its files', async (t) => {
  const page = await workbench(t);

  await page.getByLabel('Example').selectOption('papers/lee-mark-1997-fig3.yaml');
  await answered(page, 'As the load goes from 0.6 to 0.9');
  await page.getByLabel('Example').selectOption('trace-beside-voice.yaml');
  await page.locator('#results:not(.stale) pre', { hasText: 'file: bursty-data.csv' }).waitFor();
});

test('a file is opened in the encoding that it was saved in', async (t) => {
  const page = await workbench(t);
  const named = (name) => ONE_SOURCE.replace('One source', name);
  for (const [name, buffer] of [
    ['Zürich', Buffer.from(named('Zürich'), 'latin1')],
    ['Genève', Buffer.from(`\ufeff${named('Genève')}`, 'utf16le')],
  ]) {
    await page.locator('#file').setInputFiles({ name: 'mine.yaml', mimeType: 'application/yaml', buffer });
    await page.getByRole('heading', { name }).waitFor();
  }
});

test('on a narrow, dark screen the answer stays in sight and the plots follow', async (t) => {
  const page = await workbench(t);
  await page.setViewportSize({ width: 390, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('.plot svg text[fill="#e3e8ee"]').first().waitFor();
  const { y, height } = await page.getByRole('link', { name: 'At a load of 0.878' }).boundingBox();
  assert.ok(y + height <= 701);
  await page.waitForFunction(() => document.documentElement.scrollWidth === 390);
  await screenshot(page, 'workbench-narrow');
});

test('an answer that a later question has overtaken stays dimmed', async (t) => {
  const page = await workbench(t);
  const held = [];
  await page.route('**/api/run?*', (route) => held.push(route));
  for (const method of ['fluid/spectral', 'ou/diffusion']) await page.getByLabel(method, { exact: true }).check();
  await Promise.all([page.waitForRequest(/diffusion/), held[0].continue()]);
  await page.locator('#results.stale').waitFor();
});

test('a long run is cancelled', async (t) => {
  const page = await workbench(t, `${ONE_SOURCE}methods: ["simulation:precision=1e-6,time-limit=1h"]`);

  await page.waitForResponse((response) => response.url().includes('/api/runs/') && response.ok());
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.getByRole('alert').filter({ hasText: 'cancelled' }).waitFor();
  await screenshot(page, 'workbench-cancelled');
});

test('a plug-in is dropped in, upgraded, broken, stopped and removed', async (t) => {
  const [older, newer] = [buildPlugin('1.0.0', 3), buildPlugin('2.0.0', 4)];
  const page = await workbench(t, 'link: {capacity: 5}\nsources: [{name: a, model: probe}]');
  const row = (version, state) => page.locator('#plugins tr', { hasText: 'example.probe' }).filter({ hasText: version }).filter({ hasText: state });
  await page.getByText('Plug-ins').click();
  await page.getByRole('alert').filter({ hasText: 'probe' }).waitFor();

  writeFileSync(join(plugins, 'older.jar'), older);
  await answered(page, 'At a load of 0.6,');
  assert.match(await page.locator('#help').textContent(), /<b>at a rate<\/b>/);

  writeFileSync(join(plugins, 'newer.jar'), newer);
  await answered(page, 'At a load of 0.8,');
  await row('1.0.0', 'standby').waitFor();

  writeFileSync(join(plugins, 'broken.jar'), 'not a jar');
  await page.locator('.rejected', { hasText: 'broken.jar' }).waitFor();
  await answered(page, 'At a load of 0.8,');
  await screenshot(page, 'workbench-swap');

  await row('2.0.0', 'active').getByRole('button').click();
  await answered(page, 'At a load of 0.6,');
  await row('2.0.0', 'stopped').getByRole('button').click();
  await answered(page, 'At a load of 0.8,');

  rmSync(join(plugins, 'newer.jar'));
  await answered(page, 'At a load of 0.6,');
});

test('a server with a token asks for it', async (t) => {
  const token = 'a-token-for-this-test';
  const locked = await serve('--token', token);
  t.after(locked.stop);
  assert.equal((await fetch(`${locked.address}api/plugins`)).status, 401);
  const page = await open(browser, t, locked.address);

  await enter(page, 'This server needs its token', token);

  await answered(page, 'At a load of 0.878');
});

test('a network shows its path, with bars as long as the loads', async (t) => {
  const page = await workbench(t, `link: {capacity: 10 Mb/s}
sources: [{name: data, model: constant, rate: 5 Mb/s, packet: 1500 B, emit: poisson}]
`);
  await page.locator('#results:not(.stale) .routes').waitFor();

  const [whole, part] = await Promise.all(['.meter', '.meter span'].map((bar) => page.locator(bar).boundingBox()));
  assert.ok(Math.abs(part.width / whole.width - 0.5) < 0.02 && part.height > 5);
});
