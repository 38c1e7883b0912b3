import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PROJECT } from './setup/project.js';

// These tools make so much short-lived garbage that Node's default would have them collecting all the time.
const ROOMY_HEAP = '--max-semi-space-size=64';

/**
 * @typedef {{ name: string, args: string[], again: string }} Step Node's arguments, and the command to type on failure.
 * @typedef {Step & { passed: boolean, seconds: number, output: string }} Outcome
 */

/**
 * Runs two lists of steps side by side, to the end even after a failure, and returns whether all passed.
 * The `shown` steps write straight to the terminal; the output of the others is held back, and printed if they fail.
 * @param {{ shown: Step[], alongside: Step[] }} steps
 * @param {(line: string) => void} [print]
 * @returns {Promise<boolean>}
 */
export async function runSteps({ shown, alongside }, print = console.log) {
  const outcomes = (await Promise.all([runInTurn(alongside, 'pipe'), runInTurn(shown, 'inherit')])).flat();

  for (const { name, passed, output } of outcomes) {
    if (!passed && output) print(`\n${name} failed:\n${output.trimEnd()}`);
  }
  print('');
  for (const { name, passed, seconds, again } of outcomes) {
    const line = `${name.padEnd(12)}${passed ? 'ok    ' : 'FAILED'}${seconds.toFixed(1).padStart(7)} s`;
    print(passed ? line : `${line}   Next: ${again}`);
  }
  return outcomes.every(({ passed }) => passed);
}

/**
 * @param {Step[]} steps
 * @param {'pipe' | 'inherit'} stdio
 * @returns {Promise<Outcome[]>}
 */
async function runInTurn(steps, stdio) {
  const outcomes = [];
  for (const step of steps) {
    const started = performance.now();
    const child = spawn(process.execPath, [ROOMY_HEAP, ...step.args], {
      cwd: PROJECT,
      stdio: ['ignore', stdio, stdio],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => (output += text));
    }
    const [code] = await once(child, 'close');
    outcomes.push({ ...step, passed: code === 0, seconds: (performance.now() - started) / 1000, output });
  }
  return outcomes;
}
