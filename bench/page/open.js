/** @import { Browser, Page } from 'playwright-core' */
/** @import { Site } from './site.js' */
import { painted } from './main-thread.js';

/**
 * A tab with an empty cache, closed after use.
 * @template T
 * @param {Browser} browser
 * @param {(page: Page) => Promise<T>} use
 * @returns {Promise<T>}
 */
export async function withPage(browser, use) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  try {
    return await use(page);
  } finally {
    await page.close();
  }
}

/**
 * Opens a run, and waits until something on it can be seen.
 * @param {Page} page
 * @param {Site} site
 * @param {string} query
 * @param {string} selector
 * @returns {Promise<void>}
 */
export async function openRun(page, site, query, selector) {
  await page.goto(site.link(query));
  await page.locator(selector).first().waitFor();
  await page.waitForLoadState('load');
  await painted(page);
}
