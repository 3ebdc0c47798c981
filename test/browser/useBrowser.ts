import { existsSync } from 'node:fs';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { eventually } from '../support/eventually.js';

const WAIT_MS = 45_000;
const USUAL_PATHS = [
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

function findChromium(): string {
  const path = process.env.CHROMIUM_PATH ?? [...USUAL_PATHS, chromium.executablePath()].find(existsSync);
  if (!path) throw new Error('No Chromium was found. Install it, or name its executable in CHROMIUM_PATH.');
  return path;
}

/**
 * Gives a function that opens the console as the printed link does, on the server's clock and in a zone
 * far from any VPP's. A test fails if its page throws, breaks the content policy or asks another host.
 */
export function useBrowser(clock: { now(): Date }) {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (url: string, key?: string, path?: string, options?: BrowserContextOptions): Promise<Page> => {
    const page = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      timezoneId: 'America/Denver',
      ...options,
    });
    page.setDefaultTimeout(WAIT_MS);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) => request.url().startsWith(url) || faults.push(`Asked for ${request.url()}`),
    );
    await page.clock.setSystemTime(clock.now());
    await page.goto(key ? `${url}/#key=${key}` : url);
    if (path) {
      await page.getByRole('heading', { name: 'Portfolio' }).waitFor();
      await page.goto(`${url}/#${path}`);
    }
    return page;
  };
}

/** Waits until the element's text holds all of these, with any white space read as one space. */
export function expectText(element: Locator, ...texts: string[]): Promise<void> {
  return eventually(async () => {
    const shown = (await element.innerText()).replaceAll(/\s+/g, ' ');
    for (const text of texts) expect(shown).toContain(text);
  }, WAIT_MS);
}

export const card = (page: Page, name: string | RegExp) => page.getByRole('region', { name, exact: true });
export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });
export const instruction = (page: Page) => page.getByRole('spinbutton', { name: /^Instruction/ });
