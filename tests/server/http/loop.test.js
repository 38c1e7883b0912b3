import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { commitFiles, gitIn, tempFolder, tempRepo } from '../../support/folders.js';
import { about, MEETING, SITE } from '../../support/library-site.js';
import { startServer } from '../../support/server.js';

let api;
beforeAll(async () => (api = await startServer()));
afterAll(() => api.stop());

async function analyzedRun(api) {
  const repo = tempRepo(SITE);
  const run = await api.createRun(MEETING, repo);
  await api.stream('POST', '/api/analyze-gaps', { run });
  const { requirements } = await api.snapshot(run);
  return { run, repo, idOf: (words) => about(requirements, words).id };
}

/** Commits to a branch from another checkout, as a developer would. */
function commitTo(repo, branch, files) {
  const checkout = path.join(tempFolder(), 'checkout');
  gitIn(repo, 'worktree', 'add', checkout, branch);
  commitFiles(checkout, files);
}

test('takes an agent’s and a developer’s changes to a verified preview', async () => {
  const api = await startServer({ browser: true });
  onTestFinished(api.stop);
  const { run, repo, idOf } = await analyzedRun(api);
  const [button, donate] = [idOf('Get a card'), idOf('Donate')];
  const built = await api.stream('POST', '/api/dispatch', {
    run,
    items: [button, donate].map((id) => ({ id, agent: 'local' })),
  });
  const statuses = Object.fromEntries(built.at(-2).data.results.map(({ id, status }) => [id, status]));
  expect(statuses).toEqual({ [button]: 'implemented', [donate]: 'failed' });

  await api.stream('POST', '/api/dispatch', { run, items: [{ id: donate, agent: 'developer' }] });
  const { dispatches, issues, epic, plans, requirements } = await api.snapshot(run);
  expect(dispatches.find(({ id }) => id === donate)).toMatchObject({ status: 'assigned', attempt: 2 });
  expect(issues.map(({ gapId }) => gapId)).toEqual([button, donate]);
  expect(issues[0].body).toContain('Acceptance checks');
  expect(epic.body).toContain('Get a card');
  expect(plans).toHaveLength(requirements.length);

  const withLink = SITE['index.html'].replace('</footer>', ' <a href="events.html">Donate</a></footer>');
  commitTo(repo, `meetloop/${run}/${donate}`, { 'index.html': withLink });
  const shipped = await api.stream('POST', '/api/deploy', { run, validate: true, acceptAll: true });
  expect(shipped.at(-1).name).toBe('job:done');

  const { results, deploy } = await api.snapshot(run);
  expect(deploy).toMatchObject({ merged: [button, donate], commit: gitIn(repo, 'rev-parse', deploy.branch) });
  const verdicts = ['Get a card', 'Donate', 'wonderful', 'Happenings', 'faster'].map(
    (words) => about(results, words).verdict,
  );
  expect(verdicts).toEqual(['pass', 'pass', 'pass', 'fail', 'review']);
  for (const { screenshot, commit } of results) {
    expect(commit).toBe(deploy.commit);
    const picture = await api.request('GET', `/api/runs/${run}/screenshots/${screenshot}`);
    expect(picture.headers.get('content-type')).toBe('image/png');
  }
});

test('names a conflict’s files, keeps both branches, and deploys once it is resolved', async () => {
  const { run, repo, idOf } = await analyzedRun(api);
  const ids = [idOf('Donate'), idOf('faster')];
  await api.stream('POST', '/api/dispatch', { run, items: ids.map((id) => ({ id, agent: 'developer' })) });
  for (const id of ids) commitTo(repo, `meetloop/${run}/${id}`, { 'events.html': `<h1>${id}</h1>` });

  const failed = await api.stream('POST', '/api/deploy', { run, acceptAll: true });
  expect(failed.slice(-2).map(({ name }) => name)).toEqual(['deploy:failed', 'job:failed']);
  expect(failed.at(-1).data.error).toMatchObject({
    code: 'merge-conflict',
    message: expect.stringContaining('events.html'),
  });

  const checkout = gitIn(repo, 'worktree', 'list')
    .split('\n')
    .find((line) => line.includes(`${ids[1]}]`))
    .split(' ')[0];
  gitIn(checkout, 'merge', '-X', 'ours', `meetloop/${run}/${ids[0]}`);
  await api.stream('POST', '/api/deploy', { run, acceptAll: true });
  const { deploy } = await api.snapshot(run);
  expect(await (await fetch(`${deploy.url}events.html`)).text()).toBe(`<h1>${ids[1]}</h1>`);
});

test('starts nothing when a POST repeats its key, and resumes after Last-Event-ID', async () => {
  const run = await api.createRun(MEETING, tempRepo(SITE));
  const key = { 'idempotency-key': 'once' };
  const [first, twin] = await Promise.all([1, 2].map(() => api.stream('POST', '/api/analyze-gaps', { run }, key)));
  const resumed = await api.stream('POST', '/api/analyze-gaps', { run }, { ...key, 'last-event-id': `${first[3].id}` });
  expect(twin).toEqual(first);
  expect(resumed).toEqual(first.slice(4));
  expect((await api.snapshot(run)).jobs.map(({ kind }) => kind)).toEqual(['meet', 'analyze']);

  const body = { transcript: { name: 'a.txt', text: MEETING } };
  const created = await Promise.all([1, 2].map(() => api.json('POST', '/api/runs', body, key)));
  expect(created[1]).toEqual({ status: 201, id: created[0].id });
});

test('finishes a job whose request went away, and replays the whole log with no hole', async () => {
  const run = await api.createRun(MEETING, tempRepo(SITE));
  await (await api.request('POST', '/api/analyze-gaps', { run })).body.cancel();
  await expect.poll(async () => (await api.snapshot(run)).jobs.at(-1).status, { timeout: 30_000 }).toBe('done');
  const events = await api.stream('GET', `/api/runs/${run}/events?live=false`);
  expect(events.map(({ id }) => id)).toEqual(events.map((_, index) => index + 1));
  expect(events.at(-1).id).toBe((await api.snapshot(run)).seq);
});

test('refuses work that cannot start, and says what to do first', async () => {
  const run = await api.createRun(MEETING);
  const refusal = async (route, body) => {
    const { status, error } = await api.json('POST', route, { run, ...body });
    expect(error.remedy).not.toBe('');
    return [status, error.code];
  };
  expect(await refusal('/api/analyze-gaps')).toEqual([409, 'repo-needed']);
  await api.json('PUT', `/api/runs/${run}/repo`, { repo: tempRepo(SITE) });
  expect(await refusal('/api/analyze-gaps', { ids: ['R99'] })).toEqual([400, 'requirement-not-found']);
  expect(await refusal('/api/dispatch', { items: [{ id: 'R1', agent: 'local' }] })).toEqual([409, 'not-analyzed']);
  expect(await refusal('/api/dispatch', { items: [{ id: 'R1', agent: 'cloud' }] })).toEqual([409, 'cloud-unavailable']);
  expect(await refusal('/api/validate')).toEqual([409, 'not-deployed']);
  expect(await refusal('/api/validate', { url: 'file:///index.html' })).toEqual([400, 'request-invalid']);
  expect(await refusal('/api/deploy', { run: 'unknown' })).toEqual([404, 'run-not-found']);
});

test('copies the example into the data folder as a repository', async () => {
  const { id } = await api.json('POST', '/api/example');
  const { repo } = await api.snapshot(id);
  expect(repo.path.startsWith(api.data)).toBe(true);
  expect(fs.existsSync(path.join(repo.path, 'index.html'))).toBe(true);
  expect(gitIn(repo.path, 'status', '--porcelain')).toBe('');
});
