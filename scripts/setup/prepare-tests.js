import { ensureBrowser } from './ensure-browser.js';
import { ensurePackages } from './ensure-packages.js';
import { quit } from './project.js';

/**
 * Installs the tools and the browser that tests need, or ends the script.
 * @returns {Promise<void>}
 */
export async function prepareTests() {
  ensurePackages({ dev: true });
  if (!(await ensureBrowser({ askFirst: false }))) {
    quit('The tests need a browser.', 'Install one as above, then run the tests again.');
  }
}
