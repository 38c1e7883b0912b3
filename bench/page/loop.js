/* global document, HTMLElement, requestAnimationFrame */
/** @import { Browser, Page } from 'playwright-core' */
/** @import { Figure } from '../harness.js' */
/** @import { Site } from './site.js' */
import { setTimeout as wait } from 'node:timers/promises';
import { generateAnalysis } from './analysis.js';
import { painted, watchMainThread } from './main-thread.js';
import { openRun, withPage } from './open.js';

const CARD = '#loop .stage-card';
const OPENINGS = 200;
/** Once a page has loaded, V8 shrinks its heap with a few collections that start some 8 s later. */
const SETTLE_MS = 15_000;

/**
 * The loop of a run with twelve analyzed requirements: left alone, then with its slide-over opened again and again.
 * @param {Browser} browser
 * @param {Site} site
 * @returns {Promise<Figure[]>}
 */
export async function loop(browser, site) {
  const { listing, steps } = generateAnalysis(12);
  const run = await site.newRun();
  await site.append(run, [...listing, ...steps.flat()]);
  return withPage(browser, async (page) => {
    await openRun(page, site, `?run=${run}`, CARD);
    await wait(SETTLE_MS);
    const idle = await watchMainThread(page, () => wait(5000));

    // Each stage builds some of its parts when it is first shown.
    await openAndClose(page, 8);
    const before = await liveCounts(page);
    await openAndClose(page, OPENINGS);
    const after = await liveCounts(page);
    /** @type {(unit: 'nodes' | 'listeners') => Figure} */
    const growth = (unit) => ({
      name: `left behind by ${OPENINGS} openings of the slide-over`,
      value: after[unit] - before[unit],
      limit: 0,
      unit,
      detail: `${before[unit]} before, ${after[unit]} after`,
    });
    return [
      { name: 'idle on the loop for 5 s, CPU', value: idle.cpu, limit: 10, unit: 'ms' },
      { name: 'idle on the loop for 5 s, animation', value: idle.animationFrames, limit: 0, unit: 'frames' },
      growth('listeners'),
      growth('nodes'),
    ];
  });
}

/** Takes the four stages in turn. @type {(page: Page, times: number) => Promise<void>} */
async function openAndClose(page, times) {
  await page.evaluate(
    async ({ selector, times }) => {
      const frame = () => new Promise(requestAnimationFrame);
      for (let i = 0; i < times; i++) {
        const card = document.querySelectorAll(selector)[i % 4];
        /** @type {HTMLElement} */ (card?.querySelector('button') ?? card).click();
        await frame();
        const close = document.querySelector('.slide-over[open] > .dialog__header [aria-label="Close"]');
        if (!(close instanceof HTMLElement)) throw new Error('The slide-over did not open.');
        close.click();
        await frame();
      }
    },
    { selector: CARD, times },
  );
  await painted(page);
}

/** Counts what survives garbage collection, detached nodes too. @type {(page: Page) => Promise<{ nodes: number, listeners: number }>} */
async function liveCounts(page) {
  const session = await page.context().newCDPSession(page);
  // What one collection frees can let go of more.
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  return { nodes, listeners: jsEventListeners };
}
