import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { download, launch, open, scratch, screenshot, statmux } from './support.js';

let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

async function report(t, name, ...args) {
  const file = join(scratch, `${name}.html`);
  statmux(...args, '--report', file);
  const page = await open(browser, t, pathToFileURL(file).href);
  await screenshot(page, `report-${name}`);
  return page;
}

function scenario(text) {
  const file = join(scratch, 'scenario.yaml');
  writeFileSync(file, text);
  return file;
}

const save = (page, format) => download(page, page.getByRole('button', { name: format }).first());
const labels = (page) => page.locator('.plot').first().locator('svg text').allTextContents();

test('a far tail is drawn on a logarithmic axis, and saved with all its digits', async (t) => {
  const page = await report(t, 'tail', 'run', scenario(`
    link: {capacity: 1}
    sources: [{name: talk, model: on-off, peak: 2, on-period: 1, off-period: 2}]
    metrics: [overflow]
    levels: {from: 0, to: 200, step: 20}`));

  assert.ok((await labels(page)).includes('1e-40'));
  const [header, ...rows] = readFileSync(await save(page, 'CSV'), 'utf8').trim().split('\n');
  assert.equal(header, 'series,level (cells),overflow,low,high');
  assert.equal(rows.length, 11);
  for (const [, level, overflow] of rows.map((row) => row.split(','))) {
    assert.ok(Math.abs(overflow / (2 / 3 * Math.exp(-level / 2)) - 1) < 1e-10);
  }
  const png = readFileSync(await save(page, 'PNG'));
  assert.equal(png.toString('latin1', 1, 4), 'PNG');
  assert.equal(png.readUInt32BE(16), 1520);
});

test('methods are overlaid, with the intervals of a simulation', async (t) => {
  const page = await report(t, 'methods', 'run', 'examples/voice-trunk.yaml', '--set', 'metrics=[overflow]',
    '-m', 'fluid', '-m', 'diffusion', '-m', 'simulation:precision=0.2');

  const shown = await labels(page);
  assert.ok(['fluid/spectral', 'ou/diffusion', 'level (ms)'].every((label) => shown.includes(label)));
  assert.match(await page.locator('figcaption').first().textContent(), /95% confidence/);
  assert.match(readFileSync(await save(page, 'CSV'), 'utf8'), /^paths\/simulation:precision=0.2,20,0\.\d+,0\.\d+,0\.\d+$/m);
});

test('an admissible region is drawn', async (t) => {
  const page = await report(t, 'region', 'size', 'examples/oc3-admission.yaml', '--find', 'count:voice', '--target', 'loss<=1e-6',
    '--sweep', 'sources.video.count=0..20:4');

  assert.deepEqual(await page.locator('figure h3').allTextContents(), ['Admissible region']);
  assert.ok((await labels(page)).includes('video count'));
});

test('text from the scenario stays text, in the page and in what it saves', async (t) => {
  const title = '</script><img src=x onerror=alert(1)> & {value}';
  const name = '@<img src=x onerror=alert(2)>"{b}';
  const source = 'model: on-off, peak: 2, on-period: 1, off-period: 2';
  const page = await report(t, 'text', 'size', scenario(`
    name: '${title}'
    link: {capacity: 10, buffer: 5}
    sources: [{name: '${name}', ${source}}, {name: '+sum', ${source}}]`),
  '--find', `count:${name}`, '--target', 'loss<=1e-3', '--sweep', 'sources.+sum.count=1..3');

  assert.equal(await page.locator('h1').textContent(), title);
  await page.locator('.plot').first().hover();
  await page.getByText('+sum count 2').waitFor();
  assert.equal(await page.locator('img').count(), 0);
  assert.ok(readFileSync(await save(page, 'CSV'), 'utf8').startsWith(`series,'+sum count,"greatest ${name.replace('"', '""')} count"`));
  const picture = await open(browser, t, pathToFileURL(await save(page, 'SVG')).href);
  assert.ok((await picture.locator('text').allTextContents()).includes(`greatest ${name} count`));
  assert.equal(await picture.locator('img, parsererror').count(), 0);
});

test('a network is drawn with its path, delays and losses, and fits a phone', async (t) => {
  const name = '<img src=x onerror=alert(1)>&"{b}';
  const page = await report(t, 'network', 'run', scenario(`
    links: [{name: '${name}', capacity: 10 Mb/s, buffer: 10 ms}, {name: core, capacity: 20 Mb/s, buffer: 5 ms}]
    sources:
      - {name: '${name}', model: constant, rate: 8 Mb/s, packet: 1500 B, emit: poisson, route: ['${name}', core]}
      - {name: transit, model: constant, rate: 6 Mb/s, packet: 1500 B, emit: poisson, route: [core]}`),
  '-m', 'simulation:precision=0.2', '--require', 'transit.delay-quantile(0.99)<=8 ms');

  assert.deepEqual(await page.locator('.routes .link strong').allTextContents(), [name, 'core']);
  assert.deepEqual(await page.locator('.routes .load').allTextContents(), ['load 0.8', 'load 0.7']);
  const shown = await labels(page);
  assert.ok([name, 'delay (ms)', 'transit target'].every((label) => shown.includes(label)));
  const rows = readFileSync(await save(page, 'CSV'), 'utf8').split('\n');
  const [, delay, , low, high] = rows.map((row) => row.split(',')).find(([series, , share]) => series === 'transit' && share === '0.1').map(Number);
  assert.ok(low <= delay && delay <= high && low < high);
  await page.getByText('transit at core', { exact: true }).waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= 390);
});
