import { spawn } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { cleanEnv, tempFolder } from '../../support/folders.js';

const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

export const HOSTS = {
  'its own server': ['bin/meetloop.js', 'serve', '--no-open'],
  'a static server': ['scripts/static.js'],
};

export const test = base.extend({
  host: ['its own server', { option: true }],

  /** The start-up link of a real Meetloop that has no runs yet. */
  link: async ({ host }, use) => {
    const child = spawn(process.execPath, [...HOSTS[host], '--port', '0', '--data', tempFolder()], {
      cwd: PROJECT,
      env: cleanEnv(),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(child, 'exit');
    try {
      await use(await printedLink(child));
    } finally {
      child.kill();
      await exited;
    }
  },

  /** Fails the test if a script throws, or the page asks for something that its content policy forbids. */
  page: async ({ page }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      // The browser logs every refused request, and the tests cause some on purpose.
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        faults.push(message.text());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

async function printedLink(child) {
  for await (const line of readline.createInterface({ input: child.stdout })) {
    const link = /http:\/\/127\.0\.0\.1:\d+\/#token=\S+/.exec(line);
    if (link) return link[0];
  }
  throw new Error('Meetloop ended without printing its link.');
}
