import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { followPullRequest } from '../../../../server/build/github/follow.ts';
import { openPullRequest } from '../../../../server/build/github/open-pull-request.ts';
import { openPublisher } from '../../../../server/build/github/publisher.ts';
import { commitFiles, gitIn, tempRepo } from '../../../support/folders.js';
import { useGitHubEnv } from '../../../support/github-env.js';
import { startGitHub } from '../../../support/github.js';
import { MEETING, SITE } from '../../../support/library-site.js';
import { startServer } from '../../../support/server.js';

const signal = new AbortController().signal;
const SHARE_ALL = { quotes: true, names: true };
let api, github, gh, repo, run, settings, ids;

beforeAll(async () => (api = await startServer()));
afterAll(() => api.stop());

beforeEach(async () => {
  github = await startGitHub({ isPublic: true });
  gh = useGitHubEnv(github.env);
  settings = Object.assign(api.workspace.configuration.settings, github.settings);
  repo = github.connect(tempRepo(SITE));
  run = await api.createRun(MEETING, repo);
  await api.stream('POST', '/api/analyze-gaps', { run });
  ids = (await api.snapshot(run)).gaps.filter((gap) => gap.hasGap).map(({ id }) => id);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await github.stop();
});

const confirm = (sharing = SHARE_ALL) => api.json('PUT', `/api/runs/${run}/publishing`, sharing);
const creates = () => github.requests.filter(({ route }) => route === 'POST /issues');

/** A build job's publisher. With `diesAt`, the process seems to end just before it stores that event. */
async function startJob({ diesAt, onLog = () => {} } = {}) {
  const { store } = api.workspace;
  const [controller, lines, snapshot] = [new AbortController(), [], await store.snapshot(run)];
  const job = {
    runId: run,
    signal: controller.signal,
    snapshot: () => store.snapshot(run),
    log: (line) => (lines.push(line), onLog()),
    async emit(name, payload) {
      if (name === diesAt) throw new Error('The process died');
      await store.log.append({ runId: run, events: [{ name, payload }] });
    },
  };
  const publisher = openPublisher(job, snapshot, settings);
  const publish = (id) => {
    const [requirement, gap, plan] = ['requirements', 'gaps', 'plans'].map((list) =>
      snapshot[list].find((record) => record.id === id),
    );
    return publisher.publish({ requirement, gap, plan });
  };
  return { publisher, publish, lines, cancel: () => controller.abort() };
}

test('sends nothing until GitHub is switched on, and posts nothing until the user confirms', async () => {
  delete settings.github;
  vi.stubEnv('GH_ENTERPRISE_TOKEN', undefined);
  expect(await api.json('GET', `/api/github?run=${run}`)).toMatchObject({ available: false, repository: 'maya/site' });
  expect((await confirm()).error.code).toBe('github-off');
  expect((await api.json('GET', `/api/runs/${run}/assignees`)).assignees).toEqual(['Test']);
  expect([github.requests, gh.ghCalls()]).toEqual([[], []]);

  Object.assign(settings, github.settings);
  vi.stubEnv('GH_ENTERPRISE_TOKEN', 'expired');
  expect((await api.json('GET', `/api/github?run=${run}`)).hint).toContain('Put a valid token in GH_ENTERPRISE_TOKEN');
  vi.stubEnv('GH_ENTERPRISE_TOKEN', github.token);
  expect(await api.json('GET', `/api/github?run=${run}`)).toMatchObject({ available: true });
  await expect((await startJob()).publish(ids[0])).rejects.toMatchObject({ code: 'publishing-needed' });
  expect(github.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test('posts exactly what the preview showed, once, though two jobs ask at the same time', async () => {
  const sharing = { quotes: false, names: false };
  const preview = await api.json('POST', `/api/runs/${run}/publishing/drafts`, { ids, ...sharing });
  expect(preview).toMatchObject({ repository: 'maya/site', isPublic: true });
  await confirm(sharing);
  const jobs = [await startJob(), await startJob()];
  await Promise.all(jobs.flatMap(({ publish }) => ids.map(publish)));

  const words = ({ title, body }) => ({ title, body });
  expect((await github.issues()).map(words)).toEqual([preview.epic, ...preview.issues].map(words));
  expect([...github.parents]).toEqual(ids.map((_, index) => [index + 2, 1]));
  expect(preview.issues[0].body).toMatch(/github\.test\/maya\/site\/blob\/[\da-f]{40}\/index\.html#L\d/);
  expect(preview.issues[0].body).toContain('## Acceptance checks');
  const stored = fs.readdirSync(api.data, { withFileTypes: true }).filter((entry) => entry.isFile());
  expect(stored.filter(({ name }) => fs.readFileSync(path.join(api.data, name)).includes(github.token))).toEqual([]);

  gitIn(repo, 'remote', 'set-url', 'origin', 'https://github.test/maya/other.git');
  await expect((await startJob()).publish(ids[0])).rejects.toMatchObject({ code: 'github-remote-changed' });
});

test('makes no second issue after a 502, a lost answer or a crash', async () => {
  await confirm();
  github.fail('POST /issues', '502-after');
  github.fail('POST /issues', 'hang-up-after');
  await expect((await startJob({ diesAt: 'dispatch:issue-created' })).publish(ids[0])).rejects.toThrow('died');
  const retry = await startJob();
  expect(await retry.publish(ids[0])).toMatchObject({ number: 2, gapId: ids[0] });
  expect(creates()).toHaveLength(2);
  expect(retry.lines.join()).not.toContain('stands alone');

  github.fail('POST /issues', '502-before');
  await expect(retry.publish(ids[1])).rejects.toMatchObject({ code: 'github-unreachable' });
  expect(creates()).toHaveLength(3);
  await retry.publish(ids[1]);
  expect(await github.issues()).toHaveLength(3);
});

test('carries on, and says so, when an issue cannot become a sub-issue', async () => {
  await confirm();
  const { publish, lines } = await startJob();
  github.features.mostChildren = 0;
  await publish(ids[0]);
  expect(lines.at(-1)).toMatch(/#2 stands alone.*cannot have more than/);
  github.features.subIssues = false;
  await publish(ids[1]);
  expect(lines.at(-1)).toMatch(/#3 stands alone.*no sub-issues/);
});

test('waits out both kinds of rate limit, says so, and can be cancelled meanwhile', async () => {
  await confirm();
  github.fail('POST /issues', 'primary-limit', -5);
  github.fail('POST /issues', 'secondary-limit', 0);
  await (await startJob()).publish(ids[0]);
  expect(await github.issues()).toHaveLength(2);

  github.fail('POST /issues', 'primary-limit', 1800);
  let onLog;
  const waiting = new Promise((resolve) => (onLog = resolve));
  const [first, queued] = [await startJob({ onLog }), await startJob()];
  const [held, behind] = [first.publish(ids[1]), queued.publish(ids[1])];
  await waiting;
  expect(first.lines[0]).toMatch(/hourly rate limit was reached\. Waiting (29|30):/);
  expect((await api.json('GET', `/api/runs/${run}/assignees`)).error.code).toBe('github-rate-limited');
  queued.cancel();
  await expect(behind).rejects.toMatchObject({ name: 'AbortError' });
  first.cancel();
  await expect(held).rejects.toMatchObject({ name: 'AbortError' });
  expect(await github.issues()).toHaveLength(2);
});

test('counts an assignment only when GitHub confirms it', async () => {
  await confirm();
  const { publish, publisher } = await startJob();
  const issue = await publish(ids[0]);
  github.features.copilot = false;
  await expect(publisher.assignCloud(issue)).rejects.toMatchObject({ code: 'copilot-unavailable' });
  await expect(publisher.assignDeveloper(issue, 'nobody')).rejects.toMatchObject({ code: 'assignee-unknown' });
  github.features.copilot = true;
  for (const assign of [() => publisher.assignCloud(issue), () => publisher.assignDeveloper(issue, '@sam')]) {
    github.fail('POST /issues/N/assignees', 'ignored');
    await expect(assign()).rejects.toMatchObject({ code: 'assignment-ignored' });
    github.fail('POST /issues/N/assignees', '502-after');
    await assign();
  }
  expect((await github.issues())[1].assignees.map(({ login }) => login)).toEqual(['Copilot', 'sam']);
  expect((await api.json('GET', `/api/runs/${run}/assignees`)).assignees).toEqual(['maya', 'sam']);
});

test('follows the assignee’s pull request, and no other that mentions the issue', async () => {
  await confirm();
  const { publish, publisher } = await startJob();
  const issue = await publish(ids[0]);
  await publisher.assignCloud(issue);
  const snapshot = await api.snapshot(run);
  const follow = (agent = 'cloud') =>
    followPullRequest({ run: snapshot, dispatch: { agent, issue }, settings, signal });
  const open = (options) => github.openPull({ issue: issue.number, files: { 'new.html': 'One' }, ...options });

  await open({ author: 'stranger' });
  await open({ mention: { repository: { full_name: 'stranger/site' } } });
  await open({ mention: { created_at: '2020-01-01T00:00:00Z' } });
  expect([await follow(), await follow('developer')]).toEqual([null, null]);

  const { number, commit, push } = await open();
  expect(await follow()).toMatchObject({ commit, pullRequest: { number, state: 'open' } });
  const later = push({ 'new.html': 'Two' });
  expect((await follow()).commit).toBe(later);
  expect(gitIn(repo, 'show', `${later}:new.html`)).toBe('Two');
  expect(gitIn(repo, 'branch', '--format=%(refname:short)')).toBe('main');
});

test('opens one pull request however often it is asked, and never overwrites another’s push', async () => {
  await confirm();
  const branch = `meetloop/${run}/integration`;
  gitIn(repo, 'switch', '-q', '-c', branch);
  commitFiles(repo, { 'new.html': 'One' });
  const snapshot = await api.snapshot(run);
  const open = () => openPullRequest({ run: snapshot, branch, settings, signal });
  github.fail('POST /pulls', '502-after');
  const [first, second] = await Promise.all([open(), open()]);
  expect(second).toEqual(first);

  gitIn(repo, 'commit', '-q', '--amend', '-m', 'Merged anew');
  expect(await open()).toEqual(first);
  expect(gitIn(github.bare, 'rev-parse', branch)).toBe(gitIn(repo, 'rev-parse', branch));
  expect(github.requests.filter(({ route }) => route === 'POST /pulls')).toHaveLength(1);

  const theirs = gitIn(github.bare, 'commit-tree', '-p', branch, '-m', 'Theirs', `${branch}^{tree}`);
  gitIn(github.bare, 'update-ref', `refs/heads/${branch}`, theirs);
  await expect(open()).rejects.toThrow('somebody else has changed the branch');
  expect(gitIn(github.bare, 'rev-parse', branch)).toBe(theirs);
});

test('takes a gap from the cloud lane to a pull request of its own, through the API', async () => {
  const [id] = ids;
  const preview = await api.json('POST', `/api/runs/${run}/publishing/drafts`, { ids: [id], ...SHARE_ALL });
  await confirm();
  await api.stream('POST', '/api/dispatch', { run, items: [{ id, agent: 'cloud' }] });
  expect((await api.snapshot(run)).dispatches).toMatchObject([{ status: 'assigned', issue: { number: 2 } }]);
  expect((await github.issues())[1].body).toBe(preview.issues[0].body);

  const { commit } = await github.openPull({ issue: 2, files: { 'new.html': 'One' } });
  const { dispatches } = await api.json('POST', `/api/runs/${run}/dispatches/refresh`, {});
  expect(dispatches).toMatchObject([{ status: 'implemented', review: 'pending', commit, files: ['new.html'] }]);

  await api.stream('POST', '/api/deploy', { run, acceptAll: true });
  const { landing } = await api.json('POST', `/api/runs/${run}/landing`, { how: 'pull-request' });
  const pull = (await github.pulls()).find(({ number }) => number === landing.pullRequest.number);
  expect(pull.body).toContain('(closes #2)');
  expect(gitIn(github.bare, 'show', `${pull.head.ref}:new.html`)).toBe('One');
});
