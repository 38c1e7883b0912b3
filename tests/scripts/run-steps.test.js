import { expect, test } from 'vitest';
import { runSteps } from '../../scripts/run-steps.js';

const step = (name, code) => ({ name, args: ['-e', code], again: `redo ${name}` });

async function run(steps) {
  const lines = [];
  const passed = await runSteps(steps, (line) => lines.push(line));
  return { passed, report: lines.join('\n') };
}

test('passes quietly when every step does', async () => {
  const { passed, report } = await run({
    shown: [step('Unit', '')],
    alongside: [step('Lint', 'console.log("noise")')],
  });
  expect(passed).toBe(true);
  expect(report).not.toContain('noise');
});

test("shows a failed step's output and how to repeat it, and still runs the rest", async () => {
  const failing = step('Lint', 'console.error("bad import"); process.exitCode = 1');
  const { passed, report } = await run({ shown: [], alongside: [failing, step('Types', '')] });
  expect(passed).toBe(false);
  expect(report).toMatch(/bad import.*Lint +FAILED.*redo Lint\nTypes +ok/s);
});

test('fails when a test suite does', async () => {
  expect((await run({ shown: [step('Unit', 'process.exit(1)')], alongside: [] })).passed).toBe(false);
});
