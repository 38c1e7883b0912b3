/* global document */
/** @import { Browser } from 'playwright-core' */
/** @import { Site } from './site.js' */
import { generateAnalysis } from './analysis.js';
import { painted, watchMainThread } from './main-thread.js';
import { openRun, withPage } from './open.js';

/**
 * Stores one result after another in the run's log, as fast as it takes them, while the page shows Analyze.
 * @param {Browser} browser
 * @param {Site} site
 * @param {number} count
 * @returns {Promise<{ cpu: number, longestTask: number, elements: number, seconds: number }>}
 */
export async function flood(browser, site, count) {
  const { listing, steps } = generateAnalysis(count);
  const run = await site.newRun();
  await site.append(run, listing);
  return withPage(browser, async (page) => {
    await openRun(page, site, `?run=${run}&stage=analyze`, 'tr[data-id="R1"]');
    let seconds = 0;
    const { cpu, longestTask } = await watchMainThread(page, async () => {
      const arrived = page.evaluate(untilAnalyzed, { storePath: '/js/store.js', count });
      const start = performance.now();
      for (const events of steps) await site.append(run, events);
      seconds = (performance.now() - start) / 1000;
      await arrived;
      await painted(page);
    });
    await page.getByText(`${count} of ${count} analyzed`).first().waitFor();
    return { cpu, longestTask, seconds, elements: await page.evaluate(() => document.querySelectorAll('*').length) };
  });
}

/**
 * The least that a page can do with the same results: append their rows once to a bare table, and paint it.
 * @param {Browser} browser
 * @param {number} count
 * @returns {Promise<number>} CPU time in milliseconds.
 */
export function floor(browser, count) {
  const rows = generateAnalysis(count).gaps.map((gap) => [
    `${gap.id} ${gap.requirement}`,
    gap.hasGap ? 'Gap Found' : 'No Gap',
    gap.complexity ?? '',
  ]);
  return withPage(browser, async (page) => {
    await page.setContent('<!doctype html><table><tbody></tbody></table>');
    const given = await page.evaluateHandle(
      (json) => /** @type {string[][]} */ (JSON.parse(json)),
      JSON.stringify(rows),
    );
    await painted(page);
    const { cpu } = await watchMainThread(page, async () => {
      await page.evaluate(appendRows, given);
      await painted(page);
    });
    return cpu;
  });
}

/** Runs in the page. @type {(rows: string[][]) => void} */
function appendRows(rows) {
  const fragment = document.createDocumentFragment();
  for (const texts of rows) {
    const row = fragment.appendChild(document.createElement('tr'));
    row.insertCell().append(Object.assign(document.createElement('input'), { type: 'checkbox' }));
    for (const text of texts) row.insertCell().append(text);
  }
  document.querySelector('tbody')?.append(fragment);
}

/**
 * Runs in the page. It listens to the store, since polling the screen would add to the time measured.
 * @type {(options: { storePath: string, count: number }) => Promise<void>}
 */
async function untilAnalyzed({ storePath, count }) {
  /** @type {typeof import('../../public/js/store.js')} */
  const { store } = await import(storePath);
  return new Promise((resolve) => {
    store.subscribe('gapAnalysis.phase', (phase, _, { gaps }) => {
      if (phase === 'reviewed' && gaps.length === count) resolve();
    });
  });
}
