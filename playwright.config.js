import { defineConfig } from '@playwright/test';
import { findBrowser } from './server/services/browser/find-browser.ts';

export default defineConfig({
  testDir: 'tests/e2e',
  globalSetup: './tests/support/global-setup.js',
  // Each flow runs a server that starts a browser of its own.
  workers: 1,
  timeout: 300_000,
  // One expectation can wait for a whole stage, which is slow on a small, busy machine.
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() ?? undefined, args: ['--disable-background-networking'] },
  },
});
