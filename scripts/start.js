import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureBrowser } from './setup/ensure-browser.js';
import { ensurePackages } from './setup/ensure-packages.js';
import { loadTypeScript } from './setup/load-typescript.js';
import { MEETLOOP, returnToUsersFolder } from './setup/project.js';

/** @import { Settings } from '../server/settings.ts' */

const args = process.argv.slice(2);

returnToUsersFolder('start');
ensurePackages({ dev: false });
const settings = await readSettings();
if (settings) await ensureBrowser({ askFirst: true, configuredPath: settings.browser });

// The server runs in this process, so that signals and the exit code need no forwarding.
process.argv = [process.execPath, MEETLOOP, 'serve', ...args];
await import(pathToFileURL(MEETLOOP).href);

/**
 * The settings that the server will use, or null when they are faulty, which the server will explain.
 * @returns {Promise<Settings | null>}
 */
async function readSettings() {
  const { loadConfiguration } = await loadTypeScript(() => import('../server/settings.ts'));
  const { values } = parseArgs({
    args,
    strict: false,
    options: { config: { type: 'string' }, data: { type: 'string' } },
  });
  const [config, data] = [values.config, values.data].map((value) => (typeof value === 'string' ? value : undefined));
  try {
    return loadConfiguration({ config, data }).settings;
  } catch {
    return null;
  }
}
