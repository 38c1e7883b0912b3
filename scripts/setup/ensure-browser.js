import readline from 'node:readline/promises';
import { loadTypeScript } from './load-typescript.js';
import { offerBrowser } from './offer-browser.js';

/**
 * Sees to it that there is a browser, if one can be had. Call it once the packages are installed.
 * @param {{ askFirst: boolean, configuredPath?: string }} options
 * @returns {Promise<boolean>}
 */
export async function ensureBrowser({ askFirst, configuredPath }) {
  const [{ browserAvailability }, { installBrowser }, { planInstall }, { thisMachine }] = await loadTypeScript(() =>
    Promise.all([
      import('../../server/services/browser/find-browser.ts'),
      import('../../server/services/browser/install-browser.ts'),
      import('../../server/services/browser/install-plan.ts'),
      import('../../server/services/browser/machine.ts'),
    ]),
  );

  return offerBrowser({
    browser: browserAvailability(configuredPath),
    isConfigured: Boolean(configuredPath),
    offer: planInstall(thisMachine())[0].name,
    ask: askFirst && process.stdin.isTTY && process.stderr.isTTY ? askInTerminal : null,
    install: () => installBrowser({ say: console.error }),
    say: console.error,
  });
}

/**
 * @param {string} question
 * @returns {Promise<string>}
 */
async function askInTerminal(question) {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stderr });
  terminal.once('SIGINT', () => process.exit(130));
  /** @type {Promise<string>} */
  const endOfInput = new Promise((resolve) => terminal.once('close', () => resolve('no')));
  try {
    return await Promise.race([endOfInput, terminal.question(question).catch(() => 'no')]);
  } finally {
    terminal.close();
  }
}
