import { pathToFileURL } from 'node:url';
import { ensureBrowser } from './setup/ensure-browser.js';
import { ensurePackages } from './setup/ensure-packages.js';
import { MEETLOOP, returnToUsersFolder } from './setup/project.js';

const args = process.argv.slice(2);

returnToUsersFolder('start');
ensurePackages({ dev: false });
await ensureBrowser({ askFirst: true });

// The server runs in this process, so that signals and the exit code need no forwarding.
process.argv = [process.execPath, MEETLOOP, 'serve', ...args];
await import(pathToFileURL(MEETLOOP).href);
