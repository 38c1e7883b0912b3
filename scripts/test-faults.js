import { runSteps } from './run-steps.js';
import { prepareTests } from './setup/prepare-tests.js';

await prepareTests();

const only = '--project=faults';
const passed = await runSteps({
  shown: [
    { name: 'Vitest', args: ['node_modules/vitest/vitest.mjs', 'run', only], again: `npx vitest run ${only}` },
    {
      name: 'Playwright',
      args: ['node_modules/@playwright/test/cli.js', 'test', only],
      again: `npx playwright test ${only}`,
    },
  ],
  alongside: [],
});
process.exitCode = passed ? 0 : 1;
