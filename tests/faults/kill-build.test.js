// The moments of a build at which something exists outside the log, and the log does not know yet.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  branchesOf,
  idsIn,
  NO_BROWSER,
  PATIENTLY,
  ROOM_FOR_RESTARTS,
  startKillable,
  stillRunning,
  trappedGit,
} from '../support/crash.js';
import { gitIn, tempFolder, tempRepo, writeFiles } from '../support/folders.js';
import { startGitHub } from '../support/github.js';
import { MEETING, SITE } from '../support/library-site.js';
import { scriptedAgent } from '../support/scripted-agent.js';

const WORK = [{ write: { 'done.txt': 'done' } }];
const LONG_AGO = new Date(2020, 0);

describe.skipIf(process.platform !== 'linux')('after kill -9', ROOM_FOR_RESTARTS, () => {
  const [data, agent] = [tempFolder(), scriptedAgent(WORK)];
  let git, github, repo, server;
  const start = async () => {
    const settings = { ...NO_BROWSER, ...github.settings, agent: agent.settings };
    server = await startKillable({ settings, data, env: { ...github.env, ...git.env } });
  };
  const analyzed = async () => {
    const run = await server.createRun(MEETING, repo);
    await server.stream('POST', '/api/analyze-gaps', { run, ids: ['R1', 'R2'] });
    return run;
  };
  /** Makes a request that the server does not survive. */
  const dieAfterGit = async (words, request) => {
    git.trap(words);
    await Promise.all([once(server.child, 'close'), request().catch(() => {})]);
  };
  const worktreeOf = (run, id) => path.join(data, 'runs', run, 'worktrees', id);
  const leaveLock = (worktree, name) => {
    const state = gitIn(worktree, 'rev-parse', '--absolute-git-dir');
    fs.utimesSync(path.join(writeFiles(state, { [name]: '' }), name), LONG_AGO, LONG_AGO);
    return state;
  };

  beforeAll(async () => {
    [git, github] = [trappedGit(), await startGitHub()];
    repo = github.connect(tempRepo(SITE));
    await start();
  });
  afterAll(() => Promise.all([server.stop(), github.stop()]));

  test('a branch and a half-made worktree that were never stored are not made twice', async () => {
    const run = await analyzed();
    const items = [
      { id: 'R1', agent: 'local' },
      { id: 'R2', agent: 'developer', assignee: 'sam' },
    ];
    await dieAfterGit('update-ref --stdin', () => server.stream('POST', '/api/dispatch', { run, items }));
    expect(branchesOf(repo, run)).toEqual(['R1', 'R2']);
    await start();
    await dieAfterGit('worktree add', () => server.resume(run));
    // As git leaves it, if it is killed too.
    fs.rmSync(path.join(leaveLock(worktreeOf(run, 'R1'), 'locked'), 'index'));
    fs.rmSync(path.join(worktreeOf(run, 'R1'), 'index.html'));
    await start();
    await server.resume(run);

    expect((await server.snapshot(run)).dispatches).toMatchObject([
      { status: 'implemented', files: ['done.txt'] },
      { status: 'assigned', assignee: 'sam' },
    ]);
    expect(branchesOf(repo, run)).toEqual(['R1', 'R2']);
  });

  test('an epic and an issue that GitHub made unheard are not posted twice', async () => {
    const run = await analyzed();
    await server.json('PUT', `/api/runs/${run}/publishing`, { quotes: false, names: false });
    github.fail('POST /issues', 'silent-after');
    github.fail('POST /issues', 'silent-after');
    const job = await server.begin('/api/dispatch', { run, items: [{ id: 'R1', agent: 'developer' }] });
    await expect.poll(github.issues, PATIENTLY).toHaveLength(1);
    await server.kill();
    await start();
    await server.begin('/api/resume', { run, job });
    await expect.poll(github.issues, PATIENTLY).toHaveLength(2);
    await server.kill();
    await start();
    await server.resume(run);

    const [epic, issue, ...more] = (await github.issues()).map(({ number }) => number);
    expect(more).toEqual([]);
    expect([...github.parents]).toEqual([[issue, epic]]);
    expect(await server.snapshot(run)).toMatchObject({
      epic: { number: epic },
      dispatches: [{ status: 'assigned', issue: { number: issue } }],
    });
  });

  test('agents that outlived the watchdog are ended, their work is shown, and one request resumes them all', async () => {
    const run = await analyzed();
    const half = { write: { 'half.txt': 'half' } };
    agent.rewrite([{ linger: true }, { linger: 'detached' }, half, { hang: true }]);
    const first = await server.begin('/api/dispatch', { run, items: [{ id: 'R1', agent: 'local' }] });
    await server.begin('/api/dispatch', { run, items: [{ id: 'R2', agent: 'local', feedback: 'Keep it short.' }] });
    for (const id of ['R1', 'R2'])
      await expect.poll(() => fs.existsSync(path.join(worktreeOf(run, id), 'half.txt')), PATIENTLY).toBe(true);
    const children = await server.kill({ withWatchdog: true });
    expect(stillRunning(children).length).toBeGreaterThanOrEqual(6);
    leaveLock(worktreeOf(run, 'R1'), 'index.lock');
    await start();

    expect(stillRunning(children)).toEqual([]);
    const interrupted = { status: 'failed', error: { code: 'interrupted' }, files: ['half.txt'] };
    expect((await server.snapshot(run)).dispatches).toMatchObject([interrupted, interrupted]);
    expect((await server.json('GET', `/api/runs/${run}/dispatches/R1/diff`)).files).toMatchObject([
      { path: 'half.txt' },
    ]);

    agent.rewrite(WORK);
    expect(idsIn(await server.resume(run), 'dispatch:item-complete', 'result')).toEqual(['R1', 'R2']);
    const built = { status: 'implemented', files: ['done.txt', 'half.txt'] };
    expect((await server.snapshot(run)).dispatches).toMatchObject([built, { ...built, feedback: 'Keep it short.' }]);
    expect(await server.json('POST', '/api/resume', { run, job: first })).toMatchObject({
      status: 409,
      error: { code: 'nothing-to-resume' },
    });
  });
});
