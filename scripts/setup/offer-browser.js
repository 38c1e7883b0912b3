/** @import { Availability } from '../../types/api.js' */

/**
 * Installs a browser if there is none and the user does not object. Returns whether there is one afterwards.
 * @param {object} options
 * @param {Availability} options.browser
 * @param {boolean} options.isConfigured
 * @param {string} options.offer What would be installed.
 * @param {((question: string) => Promise<string>) | null} options.ask Null when nobody is there to answer.
 * @param {() => Promise<string>} options.install
 * @param {(message: string) => void} options.say
 * @returns {Promise<boolean>}
 */
export async function offerBrowser({ browser, isConfigured, offer, ask, install, say }) {
  if (browser.available) return true;

  // Installing cannot mend a wrong path in the settings.
  if (!isConfigured) {
    say('Meetloop checks pages in Chrome, Chromium or Edge, and found none.');
    if (!ask || /^(y|yes)?$/i.test((await ask(`Install ${offer}? [Y/n] `)).trim())) {
      try {
        say(`Installed ${await install()}`);
        return true;
      } catch (error) {
        say(error instanceof Error ? error.message : String(error));
      }
    }
  }
  say(`Verify cannot run yet. ${browser.hint}`);
  return false;
}
