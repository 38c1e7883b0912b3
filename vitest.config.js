import os from 'node:os';
import { defineConfig } from 'vitest/config';

// Generous, because they only decide when a hung test is given up.
const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 };
// Files share a worker, and so load the server and its packages once. For that reason they cannot use vi.mock.
const inNode = { isolate: false, setupFiles: 'tests/support/reset-after-file.js', ...timeouts };
// These start, kill and starve dozens of real servers, so `npm test` leaves them to `npm run test:faults`.
const FAULTS = ['tests/faults/**/*.test.js', 'tests/guards/limits*.test.js'];

export default defineConfig({
  test: {
    globalSetup: 'tests/support/global-setup.js',
    // Many tests wait on git or a browser, so no core is held back.
    maxWorkers: os.availableParallelism(),
    projects: [
      // A VM pool loads jsdom once, not once a file. Streams do not cross into a VM, so the API's tests stay out of it.
      {
        test: {
          name: 'page',
          pool: 'vmThreads',
          environment: 'jsdom',
          include: ['tests/public/**/*.test.js'],
          exclude: ['tests/public/api/**'],
          ...timeouts,
        },
      },
      { test: { name: 'page-api', environment: 'jsdom', include: ['tests/public/api/**/*.test.js'], ...timeouts } },
      { test: { name: 'server', include: ['tests/{server,scripts,guards}/**/*.test.js'], exclude: FAULTS, ...inNode } },
      { test: { name: 'faults', include: FAULTS, ...inNode } },
    ],
  },
});
