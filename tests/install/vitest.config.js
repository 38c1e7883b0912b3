import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['*.test.js'],
    globalSetup: path.join(import.meta.dirname, '../support/global-setup.js'),
    testTimeout: 300_000,
    // With an empty cache, an install downloads every dependency.
    hookTimeout: 900_000,
  },
});
