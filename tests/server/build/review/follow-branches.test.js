import { expect, test } from 'vitest';
import { followBranches } from '../../../../server/build/review/follow-branches.ts';
import { runPlaces } from '../../../../server/runs/run-places.ts';
import { inspectRepo } from '../../../../server/services/git/repository.ts';
import { commitFiles, gitIn, tempFolder, tempRepo } from '../../../support/folders.js';

async function published() {
  const origin = tempRepo({ 'index.html': 'one\n' });
  const root = tempFolder();
  gitIn(root, 'clone', '-q', origin, '.');
  gitIn(root, 'remote', 'set-url', 'origin', 'https://forge.invalid/town/library');
  gitIn(root, 'config', `url.${origin}.insteadOf`, 'https://forge.invalid/town/library');
  const repo = await inspectRepo(root);
  const row = { id: 'R1', agent: 'developer', status: 'assigned', branch: 'meetloop/run/R1', commit: null };
  const follow = (fields, findPullRequest) =>
    followBranches({
      run: { id: 'run', dispatches: [{ ...row, baseCommit: repo.baseCommit, ...fields }] },
      repo,
      places: runPlaces(tempFolder(), 'run'),
      remote: { signal: new AbortController().signal, findPullRequest },
    });
  return { origin, root, follow };
}

test('finds a pushed branch even when GitHub fails, and does not take an earlier attempt for new work', async () => {
  const { origin, root, follow } = await published();
  gitIn(origin, 'switch', '-c', 'meetloop/run/R1');
  const commit = commitFiles(origin, { 'new.txt': 'new\n' });
  expect(await follow({}, () => Promise.reject(new Error('Bad gateway')))).toMatchObject({
    news: [{ update: { status: 'implemented', review: 'pending', commit, files: ['new.txt'] } }],
    problems: [{ message: 'Bad gateway' }],
  });
  expect(gitIn(root, 'branch', '--all')).not.toContain('meetloop');
  expect((await follow({ earlier: [{ commit }] }, async () => null)).news).toEqual([]);
});

test('calls a pull request implemented only once it changes something', async () => {
  const { root, follow } = await published();
  const pullRequest = { number: 7, url: '', state: 'draft' };
  const head = async () => ({ pullRequest, commit: gitIn(root, 'rev-parse', 'HEAD') });
  gitIn(root, 'switch', '--detach');
  gitIn(root, 'commit', '--allow-empty', '-m', 'Initial plan');
  expect((await follow({ agent: 'cloud' }, head)).news[0].update).toEqual({ pullRequest });
  const commit = commitFiles(root, { 'index.html': 'two\n' });
  expect((await follow({ agent: 'cloud' }, head)).news[0].update).toMatchObject({ status: 'implemented', commit });
});
