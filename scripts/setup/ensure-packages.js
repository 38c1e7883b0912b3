import { spawnSync } from 'node:child_process';
import { requireNode } from '../../bin/require-node.js';
import { copyVendor } from './copy-vendor.js';
import { npmCommand } from './npm-command.js';
import { planPackages } from './plan-packages.js';
import { PROJECT, quit } from './project.js';

/**
 * Installs what is missing or out of date, or ends the script saying why it could not. Writes only to stderr.
 * @param {{ dev: boolean }} needs
 * @returns {void}
 */
export function ensurePackages(needs) {
  requireNode();
  const args = planPackages(PROJECT, needs);
  if (args) {
    console.error(`Installing packages: npm ${args.join(' ')}`);
    const { status, error } = spawnSync(...npmCommand(args), { cwd: PROJECT, stdio: ['ignore', 2, 2] });
    if (status !== 0) {
      quit(
        `The packages could not be installed${error ? `: ${error.message}` : ''}.`,
        `Check your connection and what npm printed, then run "npm ci" in ${PROJECT}`,
      );
    }
  }
  copyVendor(PROJECT);
}
