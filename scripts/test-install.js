import { runSteps } from './run-steps.js';
import { prepareTests } from './setup/prepare-tests.js';

await prepareTests();

const args = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'tests/install/vitest.config.js'];
const passed = await runSteps({ shown: [{ name: 'Install', args, again: 'npm run test:install' }], alongside: [] });
process.exitCode = passed ? 0 : 1;
