import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { cleanEnv, tempFolder } from './folders.js';

export const projectFolder = path.resolve(import.meta.dirname, '../..');

/** Starts the real command line with a clean environment. */
export function spawnMeetloop(args, { data = tempFolder(), env = {}, cwd } = {}) {
  const child = spawn(process.execPath, [path.join(projectFolder, 'bin/meetloop.js'), ...args, '--data', data], {
    env: cleanEnv(env),
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (chunk) => (output.stdout += chunk));
  child.stderr.setEncoding('utf8').on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended, data };
}

/** Runs a command to its end: `{code, stdout, stderr}`. */
export function meetloop(args, options) {
  return spawnMeetloop(args, options).ended;
}

/** Starts a real server process on a free port. */
export async function startServerProcess(args = [], options = {}) {
  const { child, output, ended, data } = spawnMeetloop(['serve', '--port', '0', '--no-open', ...args], options);
  const link = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /http:\/\/\S+(?=\n)/.exec(output.stdout);
      if (found) resolve(new URL(found[0]));
    });
    ended.then(({ stderr }) => reject(new Error(`The server ended: ${stderr}`)));
  });
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  return { link: link.href, url: link.origin, token: link.hash.replace('#token=', ''), data, child, stop };
}
