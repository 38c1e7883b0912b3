// The page in Chromium at 1440x900, against the real server. Times are CPU time of the page's main thread.
/** @import { Browser } from 'playwright-core' */
/** @import { Figure } from './harness.js' */
/** @import { Site } from './page/site.js' */
import { launchBrowser } from '../server/services/browser/launch-browser.ts';
import { median, ratio } from './harness.js';
import { firstScreen } from './page/first-screen.js';
import { flood, floor } from './page/flood.js';
import { loop } from './page/loop.js';
import { startSite } from './page/site.js';

const RESULTS = 2000;
const ROUNDS = 3;

/** @returns {Promise<Figure[]>} */
export async function measure() {
  const browser = await launchBrowser();
  const site = await startSite();
  try {
    return [...(await firstScreen(browser, site)), ...(await results(browser, site)), ...(await loop(browser, site))];
  } finally {
    await browser.close();
    await site.stop();
  }
}

/** @type {(browser: Browser, site: Site) => Promise<Figure[]>} */
async function results(browser, site) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push({ bare: await floor(browser, RESULTS), ...(await flood(browser, site, RESULTS)) });
  }
  const tenfold = await flood(browser, site, RESULTS * 10);
  const cpu = median(rounds.map((round) => round.cpu));
  const longest = Math.max(...rounds.map(({ longestTask }) => longestTask));
  const elements = Math.max(...[...rounds, tenfold].map((round) => round.elements));
  const seconds = median(rounds.map((round) => round.seconds)).toFixed(1);
  const detail = `${tenfold.longestTask.toFixed(0)} ms with ten times the rows`;
  return [
    ratio(`${RESULTS} results in ${seconds} s, against a bare table`, cpu, median(rounds.map(({ bare }) => bare)), 2),
    { name: `longest task in ${ROUNDS} rounds`, value: longest, limit: 50, unit: 'ms', detail },
    ratio('ten times the rows', tenfold.cpu, cpu, 12),
    { name: 'the DOM at either size', value: elements, limit: 3000, unit: 'elements' },
  ];
}
