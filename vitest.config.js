import os from 'node:os';
import { defineConfig } from 'vitest/config';

// Generous, because they only decide when a hung test is given up.
const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/global-setup.js',
    // Many tests wait on git or a browser, so no core is held back.
    maxWorkers: os.availableParallelism(),
    projects: [
      { test: { name: 'page', environment: 'jsdom', include: ['tests/public/**/*.test.js'], ...timeouts } },
      { test: { name: 'server', include: ['tests/{server,scripts}/**/*.test.js'], ...timeouts } },
    ],
  },
});
