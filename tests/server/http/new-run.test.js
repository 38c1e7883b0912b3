import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { gitIn, tempFolder, tempRepo, writeFiles } from '../../support/folders.js';
import { MEETING, SITE } from '../../support/library-site.js';
import { startServer } from '../../support/server.js';

let api;
beforeAll(async () => {
  const transcriptsFolder = writeFiles(tempFolder(), {
    'Library review.txt': MEETING,
    '2026/weekly-sync-1.txt': MEETING,
    '2026/weekly-sync-2.txt': MEETING,
  });
  api = await startServer({ settings: { transcriptsFolder } });
});
afterAll(() => api.stop());

const transcript = { name: 'review.txt', text: MEETING };
const emptyRepo = () => {
  const folder = tempFolder();
  gitIn(folder, 'init');
  return folder;
};

test.each([
  ['an empty file', () => ({ transcript: { name: 'a.txt', text: ' \n' } }), 400, 'transcript-empty'],
  ['a binary file', () => ({ transcript: { name: 'a.txt', base64: 'AAECAwAAAAE=' } }), 400, 'transcript-unreadable'],
  [
    'an oversized file',
    () => ({ transcript: { name: 'a.txt', text: 'a'.repeat(26 << 20) } }),
    413,
    'transcript-too-large',
  ],
  ['no transcript', () => ({}), 400, 'request-invalid'],
  ['a missing folder', () => ({ transcript, repo: path.join(tempFolder(), 'gone') }), 400, 'repo-not-found'],
  ['a plain folder', () => ({ transcript, repo: tempFolder() }), 400, 'not-a-repository'],
  ['a repository with no commit', () => ({ transcript, repo: emptyRepo() }), 400, 'repo-empty'],
  ['an unknown meeting', () => ({ meetingName: 'budget' }), 404, 'meeting-not-found'],
  ['an ambiguous meeting', () => ({ meetingName: 'weekly sync' }), 409, 'meeting-ambiguous'],
])('refuses %s with a next step, and makes no run', async (_, body, status, code) => {
  const before = (await api.json('GET', '/api/runs')).runs.length;
  expect(await api.json('POST', '/api/runs', body())).toEqual({
    status,
    error: { code, message: expect.any(String), remedy: expect.stringMatching(/\w/) },
  });
  expect((await api.json('GET', '/api/runs')).runs).toHaveLength(before);
});

test('finds a meeting by its name, and by the id of a match', async () => {
  const { meetings } = await api.json('GET', '/api/meetings?name=weekly');
  expect(meetings).toHaveLength(2);
  for (const [meetingName, title] of [
    ['library REVIEW', 'Library review'],
    [meetings[0].id, meetings[0].title],
  ]) {
    const { id } = await api.json('POST', '/api/runs', { meetingName });
    await api.stream('GET', `/api/analyze?run=${id}`);
    expect((await api.snapshot(id)).meeting).toMatchObject({ title, participants: ['Asha', 'Bo'] });
  }
});

test('says so when a meeting agreed nothing', async () => {
  const run = await api.createRun('Asha: Hello.\nBo: Hi, lovely weather.\n');
  const events = await api.stream('GET', `/api/analyze?run=${run}`);
  expect(events.map(({ data }) => data.message)).toContain('Found no agreed requirement in this meeting.');
  expect(await api.snapshot(run)).toMatchObject({ requirements: [], epic: null, jobs: [{ status: 'done' }] });
});

test('offers past repositories, and folders to browse', async () => {
  const repo = tempRepo(SITE);
  await api.createRun(MEETING, repo);
  expect((await api.json('GET', '/api/info')).recentRepos[0]).toBe(repo);
  const { folders } = await api.json('GET', `/api/folders?path=${encodeURIComponent(path.dirname(repo))}`);
  expect(folders).toContainEqual({ name: path.basename(repo), path: repo, isRepository: true });
});

test('offers a recent repository whose path merely begins like the data folder’s', async () => {
  const repo = `${api.data}-site`;
  fs.renameSync(tempRepo(SITE), repo);
  await api.createRun(MEETING, repo);
  expect((await api.json('GET', '/api/info')).recentRepos[0]).toBe(repo);
});
