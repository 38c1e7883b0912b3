import { once } from 'node:events';
import { expect, test } from 'vitest';
import { spawnGit } from '../../../../server/services/git/git.ts';
import { tempRepo } from '../../../support/folders.js';

test.skipIf(process.platform === 'win32')('Ctrl+C in the terminal does not reach git in mid-work', async () => {
  const child = spawnGit(tempRepo({ 'index.html': 'Hello' }), ['cat-file', '--batch']);
  await once(child, 'spawn');
  // Signal 0 only asks whether git leads a process group of its own.
  expect(() => process.kill(-child.pid, 0)).not.toThrow();
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
