import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'tests/support/global-setup.js',
    projects: [
      { test: { name: 'page', environment: 'jsdom', include: ['tests/public/**/*.test.js'] } },
      {
        test: {
          name: 'server',
          include: ['tests/{server,scripts}/**/*.test.js'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
    ],
  },
});
