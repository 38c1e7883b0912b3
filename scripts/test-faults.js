import { runSteps } from './run-steps.js';
import { prepareTests } from './setup/prepare-tests.js';

await prepareTests();

const args = ['node_modules/vitest/vitest.mjs', 'run', '--project=faults'];
const passed = await runSteps({ shown: [{ name: 'Faults', args, again: 'npm run test:faults' }], alongside: [] });
process.exitCode = passed ? 0 : 1;
