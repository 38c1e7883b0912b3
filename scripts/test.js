import { runSteps } from './run-steps.js';
import { prepareTests } from './setup/prepare-tests.js';

await prepareTests();

const ESLINT_CACHE = ['--cache', '--cache-location', 'node_modules/.cache/eslint/'];

const passed = await runSteps({
  shown: [
    { name: 'Vitest', args: ['node_modules/vitest/vitest.mjs', 'run', '--project=!faults'], again: 'npx vitest run' },
    {
      name: 'Playwright',
      args: ['node_modules/@playwright/test/cli.js', 'test', '--project=flows'],
      again: 'npx playwright test',
    },
  ],
  alongside: [
    {
      name: 'ESLint',
      args: ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', ...ESLINT_CACHE, '.'],
      again: 'npm run lint',
    },
    {
      name: 'Prettier',
      args: ['node_modules/prettier/bin/prettier.cjs', '--check', '--cache', '.'],
      again: 'npm run format',
    },
    { name: 'Types', args: ['node_modules/typescript/bin/tsc'], again: 'npm run typecheck' },
  ],
});
process.exitCode = passed ? 0 : 1;
