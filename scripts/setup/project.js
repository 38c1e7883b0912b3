import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const MEETLOOP = path.join(PROJECT, 'bin', 'meetloop.js');

/**
 * Ends a script with the cause and the next step, and no stack trace.
 * @param {string} message
 * @param {string} remedy
 * @param {number} [exitCode]
 * @returns {never}
 */
export function quit(message, remedy, exitCode = 1) {
  console.error(`${message}\n${remedy}`);
  process.exit(exitCode);
}

/**
 * npm runs a script in the project's folder, but the user's relative paths start from where they typed the command.
 * @param {string} script
 * @returns {void}
 */
export function returnToUsersFolder(script) {
  if (process.env.npm_lifecycle_event === script && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
}
