import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { commitFiles, gitIn, writeFiles } from '../../support/folders.js';
import { assignedRun } from '../../support/review-run.js';
import { startServer } from '../../support/server.js';

let api;
beforeAll(async () => (api = await startServer()));
afterAll(() => api.stop());

const read = (folder, file) => fs.readFileSync(path.join(folder, file), 'utf8');

test('lands in a dirty checkout only when no uncommitted file would be touched', async () => {
  const { run, repo, commit, accept, get, post } = await assignedRun(api, { 'notes.txt': 'old\n' });
  expect((await post('landing', { how: 'merge' })).error.code).toBe('nothing-accepted');
  commit('R1', { 'index.html': 'new\n', 'new.txt': 'new\n', '.gitignore': '', 'a.local': 'new\n' });
  await accept('R1');
  const mine = { 'index.html': 'mine\n', 'new.txt': 'mine\n', 'a.local': 'mine\n' };
  writeFiles(repo, { ...mine, 'notes.txt': 'draft\n' });
  expect(await get('landing')).toMatchObject({
    ids: ['R1'],
    merge: { available: false, hint: expect.stringContaining('index.html, new.txt, a.local') },
    pullRequest: { available: false },
  });
  expect(await post('landing', { how: 'merge' })).toMatchObject({ status: 409, error: { code: 'landing-unsafe' } });
  for (const file of Object.keys(mine)) expect(read(repo, file)).toBe('mine\n');

  gitIn(repo, 'checkout', 'index.html');
  for (const file of ['new.txt', 'a.local']) fs.rmSync(path.join(repo, file));
  const { landing } = await post('landing', { how: 'merge' });
  expect(landing).toMatchObject({ branch: 'main', commit: gitIn(repo, 'rev-parse', 'main') });
  expect((await api.snapshot(run)).landing).toEqual(landing);
  expect([read(repo, 'index.html'), read(repo, 'notes.txt')]).toEqual(['new\n', 'draft\n']);
  expect((await get('landing')).merge.hint).toContain('already holds');
});

test('lands on a branch that moved, but not through a conflict or during a bisect', async () => {
  const { repo, commit, accept, get, post } = await assignedRun(api);
  commit('R1', { 'index.html': 'new\n' });
  await accept('R1');
  const moved = commitFiles(repo, { 'index.html': 'theirs\n' });
  expect((await post('landing', { how: 'merge' })).error.message).toMatch(/conflicts .* index\.html/);
  expect([gitIn(repo, 'rev-parse', 'main'), gitIn(repo, 'status', '--porcelain')]).toEqual([moved, '']);

  commitFiles(repo, { 'index.html': 'one\n', 'later.txt': 'later\n' });
  gitIn(repo, 'bisect', 'start', 'main', 'main~2');
  expect((await get('landing')).merge.hint).toContain('A bisect is in progress');
  gitIn(repo, 'bisect', 'reset');

  gitIn(repo, 'switch', '-c', 'elsewhere');
  await post('landing', { how: 'merge' });
  expect(gitIn(repo, 'show', 'main:index.html', 'main:later.txt')).toBe('new\nlater');
  expect([read(repo, 'index.html'), gitIn(repo, 'status', '--porcelain')]).toEqual(['one\n', '']);
});

test('cleans up only idle worktrees whose work is committed, and never a branch', async () => {
  const { run, repo, branch, deploy, get, post } = await assignedRun(api);
  await deploy();
  const folder = (name) => path.join(api.data, 'runs', run, 'worktrees', name);
  for (const id of ['R1', 'R2']) gitIn(repo, 'worktree', 'add', folder(id), branch(id));
  gitIn(repo, 'worktree', 'add', '--detach', folder('R3'));
  api.workspace.configuration.settings.repos = { [repo]: { copy: ['.env'] } };
  writeFiles(repo, { '.env': 'A=1' });
  writeFiles(folder('R1'), { 'node_modules/big.js': 'x'.repeat(50_000), '.env': 'A=1' });
  writeFiles(folder('R2'), { 'draft.txt': 'work' });
  commitFiles(folder('R3'), { 'detached.txt': 'work' });
  const branches = gitIn(repo, 'for-each-ref');

  expect((await get('worktrees')).bytes).toBeGreaterThan(50_000);
  const left = await post('worktrees/clean-up');
  expect(Object.fromEntries(left.worktrees.map(({ name, kept }) => [name, kept]))).toEqual({
    R2: 'It holds 1 uncommitted file.',
    R3: 'It holds a commit that is on no branch.',
    integration: 'The preview is served from it.',
  });
  expect(left.bytes).toBeLessThan(50_000);
  expect(fs.existsSync(folder('R1'))).toBe(false);
  expect(gitIn(repo, 'for-each-ref')).toBe(branches);
});
