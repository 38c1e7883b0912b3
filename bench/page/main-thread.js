/* global requestAnimationFrame */
/** @import { Browser, Page } from 'playwright-core' */

/** @typedef {{ name: string, pid: number, tid: number, tdur?: number }} TraceEvent */

/**
 * What the page's main thread did during some work. Times are its own CPU time in milliseconds, which other programs
 * do not add to.
 * @param {Page} page
 * @param {() => Promise<unknown>} work
 * @returns {Promise<{ cpu: number, longestTask: number, animationFrames: number }>}
 */
export async function watchMainThread(page, work) {
  const browser = /** @type {Browser} */ (page.context().browser());
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadTime = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return (metrics.find(({ name }) => name === 'ThreadTime')?.value ?? NaN) * 1000;
  };
  await browser.startTracing(page, { categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] });
  // The mark tells the page's thread from the browser's others.
  await page.evaluate(() => console.timeStamp('main thread'));
  const before = await threadTime();
  await work();
  const cpu = (await threadTime()) - before;
  /** @type {TraceEvent[]} */
  const trace = JSON.parse(String(await browser.stopTracing())).traceEvents;
  await session.detach();

  const mark = trace.find(({ name }) => name === 'TimeStamp');
  const events = trace.filter(({ pid, tid }) => pid === mark?.pid && tid === mark.tid);
  const tasks = events.filter(({ name }) => name === 'RunTask');
  if (tasks.length === 0) throw new Error('The trace shows no task on the main thread.');
  return {
    cpu,
    longestTask: tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0),
    animationFrames: events.filter(({ name }) => name === 'FireAnimationFrame').length,
  };
}

/**
 * Resolves once what the page now holds has been laid out and painted.
 * @param {Page} page
 * @returns {Promise<void>}
 */
export async function painted(page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}
