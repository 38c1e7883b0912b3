import { once } from 'node:events';
import { expect, test } from 'vitest';
import { git, spawnGit, tryGit } from '../../../../server/services/git/git.ts';
import { tempRepo } from '../../../support/folders.js';

test.skipIf(process.platform === 'win32')('Ctrl+C in the terminal does not reach git in mid-work', async () => {
  const child = spawnGit(tempRepo({ 'index.html': 'Hello' }), ['cat-file', '--batch']);
  await once(child, 'spawn');
  // Signal 0 only asks whether git leads a process group of its own.
  expect(() => process.kill(-child.pid, 0)).not.toThrow();
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('endless output from git is refused by its limit, or cut off where a part will do', async () => {
  const repo = tempRepo({ 'data.txt': 'x'.repeat(1024 * 1024) });
  const [args, input] = [['cat-file', '--batch'], 'HEAD:data.txt\n'.repeat(65)];
  await expect(git(repo, args, { input })).rejects.toThrow(/git cat-file .* limit of 64 MB/);
  const { exitCode, stdout } = await tryGit(repo, args, { input, enoughBytes: 1000 });
  expect(exitCode).toBe(1);
  expect(stdout.length).toBeGreaterThan(1000);
  expect(stdout.length).toBeLessThan(1024 * 1024);
});
