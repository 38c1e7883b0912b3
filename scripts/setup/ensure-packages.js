import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { copyVendor } from './copy-vendor.js';
import { planPackages } from './plan-packages.js';
import { PROJECT, quit } from './project.js';

/**
 * Installs what is missing or out of date, or ends the script saying why it could not. Writes only to stderr.
 * @param {{ dev: boolean }} needs
 * @returns {void}
 */
export function ensurePackages(needs) {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    quit(`Meetloop needs Node 20.19 or later, and this is ${process.versions.node}.`, 'Get one from nodejs.org.');
  }

  const args = planPackages(PROJECT, needs);
  if (args) {
    console.error(`Installing packages: npm ${args.join(' ')}`);
    const [program, ...npmArgs] = npmCommand();
    const { status, error } = spawnSync(program, [...npmArgs, ...args], { cwd: PROJECT, stdio: ['ignore', 2, 2] });
    if (status !== 0) {
      quit(
        `The packages could not be installed${error ? `: ${error.message}` : ''}.`,
        `Check your connection and what npm printed, then run "npm ci" in ${PROJECT}`,
      );
    }
  }
  copyVendor(PROJECT);
}

/**
 * On Windows `npm` is a batch file that only a shell can start, so run its script with Node where it can be found.
 * @returns {[string, ...string[]]}
 */
function npmCommand() {
  const besideNode = path.join(path.dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  const script = [process.env.npm_execpath, besideNode].find(
    (file) => file?.endsWith('npm-cli.js') && fs.existsSync(file),
  );
  return script ? [process.execPath, script] : ['npm'];
}
