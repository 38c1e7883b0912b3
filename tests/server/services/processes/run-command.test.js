import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { hideFromChildren } from '../../../../server/services/environment.ts';
import { runCommand } from '../../../../server/services/processes/run-command.ts';
import { cleanEnv, tempFolder } from '../../../support/folders.js';
import { projectFolder } from '../../../support/meetloop.js';
import { isRunning } from '../../../support/scripted-agent.js';

const run = (command, options) =>
  runCommand({ command, folder: tempFolder(), signal: new AbortController().signal, ...options });
const onLinux = test.runIf(process.platform === 'linux');

afterEach(() => vi.unstubAllEnvs());

test("gives a command's exit code and the end of its output", async () => {
  expect(await run('cat; exit 4', { input: 'hello' })).toEqual({ exitCode: 4, tail: 'hello' });
});

test('keeps only the end of a flood of output', async () => {
  const { tail } = await run('yes | head -c 3000000; echo last');
  expect(tail).toMatch(/^[y\n]{7995}last\n$/);
});

test('names a program that is not there', async () => {
  await expect(run(['no-such-program'])).rejects.toThrow('Could not start no-such-program: it was not found.');
});

onLinux('ends what a finished command left running, even in a session of its own', async () => {
  const { tail } = await run('sleep 100 & echo $!; setsid sleep 100 & echo $!');
  expect(tail.trim().split('\n').map(Number).map(isRunning)).toEqual([false, false]);
});

test('kills a cancelled command that ignores the request to end', async () => {
  const cancel = new AbortController();
  let pid;
  const onOutput = (text) => ((pid = Number(text)), cancel.abort(new Error('Cancelled')));
  const running = run('trap "" TERM; sleep 100 & echo $!; wait', { signal: cancel.signal, onOutput });
  await expect(running).rejects.toThrow('Cancelled');
  expect(isRunning(pid)).toBe(false);
});

test('leaves no child behind when the server is killed outright', async () => {
  const source = `
    const { runCommand } = await import('./server/services/processes/run-command.ts');
    const { signal } = new AbortController();
    await runCommand({ command: 'sleep 100 & echo $!; wait', folder: '/', signal, onOutput: console.log });`;
  const args = ['--import', 'tsx', '--input-type=module', '-e', source];
  const server = spawn(process.execPath, args, { cwd: projectFolder, env: cleanEnv() });
  const pid = Number(await once(server.stdout, 'data'));
  expect(isRunning(pid)).toBe(true);
  server.kill('SIGKILL');
  await expect.poll(() => isRunning(pid), { timeout: 40_000 }).toBe(false);
});

test("keeps Meetloop's token and credentials from a child, but for those passed on purpose", async () => {
  const names = ['MEETLOOP_TOKEN', 'GH_TOKEN', 'GITHUB_ENTERPRISE_TOKEN', 'MODEL_KEY', 'ORDINARY'];
  for (const name of names) vi.stubEnv(name, name);
  hideFromChildren({ model: { apiKeyEnv: 'MODEL_KEY' } });
  const line = `echo ${names.map((name) => `$${name}`).join(' ')}`;
  expect((await run(line)).tail).toBe('ORDINARY\n');
  expect((await run(line, { passEnv: ['MODEL_KEY', 'MEETLOOP_TOKEN'] })).tail).toBe('MODEL_KEY ORDINARY\n');
});
