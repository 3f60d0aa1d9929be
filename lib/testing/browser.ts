import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'chrome.exe'].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

/** `.ci/run` installs Chromium. Elsewhere these tests are skipped unless it is on the path or CHROMIUM names it. */
export const testWithBrowser = executablePath ? test : test.skip;

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a file offline. `faults` collects each error, dialog and request for any other file. */
export async function openFile(file, options = {}) {
  browser ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await (await browser).newPage({ offline: true, viewport: { width: 1000, height: 900 }, ...options });
  const [url, faults] = [pathToFileURL(file).href, []];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push('dialog') && dialog.dismiss());
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

export async function openReport(folder, options = {}) {
  const opened = await openFile(join(folder, 'report.html'), options);
  await opened.page.waitForSelector('body.live');
  return opened;
}
