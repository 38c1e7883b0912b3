import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { PROJECT } from '../../scripts/setup/project.js';
import { rawRequest } from '../guards/raw-request.js';
import { cleanEnv, tempFolder } from '../support/folders.js';

function startStatic(...args) {
  const script = path.join(PROJECT, 'scripts/static.js');
  const child = spawn(process.execPath, [script, '--data', tempFolder(), ...args], { env: cleanEnv() });
  onTestFinished(() => void child.kill());
  // The API shares the script's stderr, so this settles only once both have ended.
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[code], stderr]) => ({ code, stderr }));
  return { child, ended };
}

test('serves the page uncached, reaches the API with the token in its link, and ends both on a signal', async () => {
  const { child, ended } = startStatic('--port', '0');
  const printed = String(await Promise.race([once(child.stdout, 'data'), ended.then(({ stderr }) => stderr)]));
  expect(printed).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=\S+\n$/);
  const { origin, hash } = new URL(printed);

  const page = await fetch(origin);
  expect(page.headers.get('cache-control')).toContain('no-store');
  expect(await page.text()).toContain('Meetloop');
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
  expect((await rawRequest(origin, { path: '/api/health', headers: { host: 'other.test' } })).status).toBe(403);

  const created = await fetch(`${origin}/api/runs`, {
    method: 'POST',
    headers: { origin, authorization: `Bearer ${hash.slice('#token='.length)}`, 'content-type': 'application/json' },
    body: JSON.stringify({ transcript: { name: 'call.txt', text: 'Ada: Morning.\nBen: Morning, Ada.' } }),
  });
  expect(created.status).toBe(201);

  child.kill();
  expect((await ended).code).toBe(0);
  await expect(fetch(origin)).rejects.toThrow();
});

test('stops with the reason when the API cannot start', async () => {
  const config = path.join(tempFolder(), 'absent.json');
  const { ended } = startStatic('--port', '0', '--config', config);
  expect(await ended).toEqual({ code: 2, stderr: expect.stringContaining(config) });
});

test('explains a busy port', async () => {
  const other = net.createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');

  const { ended } = startStatic('--port', String(other.address().port));
  expect(await ended).toEqual({ code: 2, stderr: expect.stringMatching(/^Port \d+ is already in use.\nChoose.*\n$/) });
});

test.each([['--port=many'], ['--port=70000'], ['--colour']])('explains the bad argument %s', async (argument) => {
  expect(await startStatic(argument).ended).toEqual({ code: 2, stderr: expect.stringContaining('Usage:') });
});
