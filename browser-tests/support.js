// Starts statmux and Chromium for the tests.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const here = fileURLToPath(new URL('.', import.meta.url));
export const root = join(here, '..');
const home = join(root, 'launcher/target/statmux');
const command = join(home, 'bin/statmux');

export const scratch = mkdtempSync(join(tmpdir(), 'statmux-browser-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const statmux = (...args) => execFileSync(command, args, { cwd: root, encoding: 'utf8' });

export async function serve(...args) {
  const server = spawn(command, ['serve', '--port', '0', ...args], {
    cwd: root,
    env: { ...process.env, STATMUX_TOKEN: '' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.on('exit', () => server.kill());
  const exited = once(server, 'exit');
  const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
  const [address] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//) ?? assert.fail('the server did not start');
  return { address, stop: () => server.kill() && exited };
}

export function launch() {
  const onPath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) ?? assert.fail('set CHROMIUM to the path of a Chromium'),
    args: ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
}

/** Opens a page for one test, which fails if a script throws, shows a dialog or asks for anything from elsewhere. */
export async function open(browser, test, address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  page.setDefaultTimeout(60000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

export const screenshot = (page, name) => page.screenshot({ path: join(here, 'target', `${name}.png`) });

/** Clicks a button, and returns the path of the file that it saves. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  const path = join(scratch, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** Builds a version of the plug-in in ./plugin, whose source `probe` has this mean rate, and returns the jar's bytes. */
export function buildPlugin(version, meanRate) {
  const folder = join(scratch, `probe-${version}`);
  mkdirSync(folder);
  for (const name of readdirSync(join(here, 'plugin'))) {
    const template = readFileSync(join(here, 'plugin', name), 'utf8');
    writeFileSync(join(folder, name.replace('.template', '')), template.replace('{{version}}', version).replace('{{mean}}', meanRate));
  }
  const run = (tool, ...args) => execFileSync(process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', tool) : tool, args, { cwd: folder });
  run('javac', '--release', '17', '-cp', join(home, 'sdk/statmux.api.jar'), '-d', '.', 'Probe.java');
  run('jar', '--create', '--file', 'probe.jar', '--manifest', 'MANIFEST.MF', 'component.xml', 'example');
  return readFileSync(join(folder, 'probe.jar'));
}
