import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { shareableCode } from '../../server/analyze/model/shareable-code.ts';
import { readOnlyTools } from '../../server/analyze/model/tools.ts';
import { changeWording } from '../../server/build/built-in/change-wording.ts';
import { findInFolder } from '../../server/meet/transcript-folder.ts';
import { runPlaces } from '../../server/runs/run-places.ts';
import { unattendedAnswer } from '../../server/services/agent/permissions.ts';
import { runAgent } from '../../server/services/agent/run-agent.ts';
import { serveStatic } from '../../server/services/previews/static-preview.ts';
import { startPreview } from '../../server/verify/targets/start-preview.ts';
import { EACH_AWKWARD } from '../support/awkward-text.js';
import { commitFiles, tempFolder, tempRepo, writeFiles } from '../support/folders.js';
import { openIndex } from '../support/open-index.js';
import { startServer } from '../support/server.js';

const PRIVATE = '<p>Kept outside</p>';
const { signal } = new AbortController();
const AWKWARD_PARTS = EACH_AWKWARD.map(([, text]) => encodeURIComponent(text.toWellFormed()));

/** The spellings of a relative path that some decoder takes for the path itself. */
const spellings = (file) => [
  file,
  file.replaceAll('.', '%2e'),
  file.replaceAll('/', '%2f'),
  file.replaceAll('/', '%5c'),
  file.replaceAll('/', '\\'),
  file.replaceAll('.', '%252e').replaceAll('/', '%252f'),
  `${file}%00.png`,
];

/** Unlike `fetch`, it sends the path as it is written. */
function ask(url, route, { method = 'GET', token } = {}) {
  return new Promise((resolve, reject) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const answered = async (response) => resolve({ status: response.statusCode, body: await readText(response) });
    http.request(url, { path: route, method, headers }, answered).on('error', reject).end();
  });
}

describe.skipIf(process.platform === 'win32')('beside a folder that links lead to', () => {
  const outside = writeFiles(tempFolder(), { 'index.html': PRIVATE, 'review.txt': PRIVATE });
  const above = `../${path.basename(outside)}`;
  let repo;
  beforeAll(() => {
    repo = tempRepo({ 'index.html': '<p>Home</p>', 'shelf/index.html': PRIVATE.replace('outside', 'inside') });
    fs.symlinkSync(outside, path.join(repo, 'linked'));
    fs.symlinkSync(path.join(outside, 'index.html'), path.join(repo, 'linked.html'));
    fs.symlinkSync(path.join(outside, 'review.txt'), path.join(repo, 'review.txt'));
    fs.symlinkSync(path.join(outside, 'unmade.html'), path.join(repo, 'dangling.html'));
    fs.symlinkSync('.git', path.join(repo, 'history'));
    commitFiles(repo, { 'own review.txt': 'Ana: Hello.' });
  });
  const WAYS_OUT = [`${above}/index.html`, `${outside}/index.html`, 'linked/index.html', 'linked.html'];
  const GIT_FILES = ['.git/HEAD', '.GIT/HEAD', 'shelf/../.git/HEAD', 'history/HEAD'];

  test('the static preview serves nothing from outside its folder, or from .git', async () => {
    const { url, stop } = await serveStatic(repo);
    onTestFinished(stop);
    expect((await ask(url, '/shelf/')).status).toBe(200);
    for (const route of [...[...WAYS_OUT, ...GIT_FILES, 'linked', 'linked/'].flatMap(spellings), ...AWKWARD_PARTS])
      expect(await ask(url, `/${route}`), route).toEqual({ status: 404, body: 'Not found' });
  });

  test('a site folder that is itself a link to the outside is not served', async () => {
    const start = { repo: { prefix: '' }, worktree: repo, own: {}, signal };
    await expect(startPreview({ target: 'static', folder: 'linked' }, start)).rejects.toThrow('leads out');
  });

  test("a model's tools read only the files of the commit", async () => {
    const { codebase } = await openIndex(repo);
    const tools = readOnlyTools(shareableCode(codebase, signal), { search: async () => [] });
    expect(JSON.stringify(await tools.read('index.html', 1))).toContain('Home');
    for (const input of [...WAYS_OUT, ...GIT_FILES, ...EACH_AWKWARD.map(([, text]) => text)]) {
      expect(await tools.read(input, 1)).toEqual([{ text: expect.stringContaining('No such file') }]);
      expect(await tools.list(input)).toEqual([{ text: 'Nothing was found.' }]);
    }
    expect(await tools.find('Kept outside')).toEqual([{ text: 'Nothing was found.' }]);
  });

  test('an unattended agent may edit nothing outside its worktree, or in .git', () => {
    const answer = (file) => unattendedAnswer('edits', { paths: ['index.html', file] }, repo);
    expect(answer('shelf/new.html')).toBe('allow_once');
    for (const file of [...WAYS_OUT, ...GIT_FILES, 'dangling.html', 'linked/new/a', '~/a', 'a\0b'])
      expect(answer(file), file).toBe('reject_once');
  });

  test('an ACP agent cannot have Meetloop read or write a file for it', async () => {
    const script = `
      const send = (message) => console.log(JSON.stringify({ jsonrpc: '2.0', ...message }));
      const params = { sessionId: 's', path: process.argv[1], content: 'Overwritten' };
      const answers = [];
      let prompt;
      require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
        const { id, method, error } = JSON.parse(line);
        if (method === 'session/prompt') {
          prompt = id;
          for (const verb of ['read', 'write']) send({ id: verb, method: 'fs/' + verb + '_text_file', params });
        } else if (method) send({ id, result: { protocolVersion: 1, sessionId: 's' } });
        else if (answers.push(error?.code) === 2) {
          require('node:fs').writeFileSync('answers.json', JSON.stringify(answers));
          send({ id: prompt, result: { stopReason: 'end_turn' } });
        }
      });`;
    const [folder, file] = [tempFolder(), path.join(outside, 'index.html')];
    const settings = { protocol: 'acp', command: [process.execPath, '-e', script, file] };
    await runAgent({ settings, folder, brief: 'Go', signal, onActivity() {} });
    const METHOD_NOT_FOUND = -32601;
    expect(JSON.parse(fs.readFileSync(path.join(folder, 'answers.json')))).toEqual([
      METHOD_NOT_FOUND,
      METHOD_NOT_FOUND,
    ]);
    expect(fs.readFileSync(file, 'utf8')).toBe(PRIVATE);
  });

  test('the built-in agent writes through no link, also where a tracked folder has become one', async () => {
    const folder = tempRepo({ 'index.html': PRIVATE, 'shelf/index.html': PRIVATE });
    fs.rmSync(path.join(folder, 'shelf'), { recursive: true });
    fs.symlinkSync(outside, path.join(folder, 'shelf'));
    await changeWording({ folder, prefix: '', requirement: 'Change "Kept outside" to "Changed"', signal });
    const read = (parent) => fs.readFileSync(path.join(parent, 'index.html'), 'utf8');
    expect([read(folder), read(outside)]).toEqual(['<p>Changed</p>', PRIVATE]);
  });

  test('a meeting is found only inside the transcripts folder', async () => {
    const names = ['own', 'review', 'review.txt', 'linked/review.txt', `${above}/review.txt`, `${outside}/review.txt`];
    const found = await Promise.all(
      [...names, ...EACH_AWKWARD.map(([, text]) => text)].map((name) => findInFolder(repo, name)),
    );
    expect(new Set(found.flat().map(({ id }) => id))).toEqual(new Set(['own review.txt']));
  });
});

describe('an address', () => {
  let server, run, routes;
  beforeAll(async () => {
    server = await startServer();
    run = await server.createRun('Ana: Change "Buy" to "Order".\nBen: Agreed.', tempRepo({ 'index.html': 'Buy' }));
    writeFiles(server.data, { 'planted.png': PRIVATE, 'screenshots/planted.png': PRIVATE });
    writeFiles(runPlaces(server.data, run).screenshots, { 'own.png': 'A picture' });
    const { paths } = await server.json('GET', '/api/openapi.json');
    routes = Object.entries(paths).flatMap(([route, methods]) => Object.keys(methods).map((method) => [method, route]));
  });
  afterAll(() => server.stop());

  test("reaches no file beyond the page's own", async () => {
    expect((await ask(server.url, '/js/main.js')).status).toBe(200);
    const files = ['../package.json', 'js/../../package.json', `${server.data}/planted.png`];
    for (const route of files.flatMap(spellings))
      expect((await ask(server.url, `/${route}`)).body, route).not.toMatch(/"dependencies"|Kept outside/);
  });

  test("reaches no picture beyond the run's own", async () => {
    const picture = (id, name) => ask(server.url, `/api/runs/${id}/screenshots/${name}`, server);
    expect((await picture(run, 'own.png')).body).toBe('A picture');
    for (const name of spellings('../../../planted.png'))
      expect((await picture(run, name)).body).not.toContain(PRIVATE);
    for (const id of spellings('../.')) expect((await picture(id, 'planted.png')).body).not.toContain(PRIVATE);
  });

  test('with an awkward id is refused on every route, and removes nothing', async () => {
    const ids = ['..%2F', '..%2F..', `${run}%2F..`, '__proto__', 'constructor', '%00', '--all', "'%20OR%20''='"];
    const withIds = routes.filter(([method, route]) => route.includes('{') && /get|delete/.test(method));
    expect(withIds.length).toBeGreaterThan(10);
    for (const [method, route] of withIds) {
      // The last id is the awkward one; those before it are real.
      for (const id of ids) {
        const filled = route.replace(/\{\w+\}(?!.*\{)/, id).replace('{id}', run);
        const { status, body } = await ask(server.url, filled, { method: method.toUpperCase(), token: server.token });
        expect(status, `${method} ${filled}: ${body}`).toBeOneOf([400, 404, 409, 422]);
      }
    }
    expect(fs.readdirSync(runPlaces(server.data, run).screenshots)).toEqual(['own.png']);
    expect(fs.existsSync(path.join(server.data, 'planted.png'))).toBe(true);
  });
});

test.each(['', '.', '..', '../a', 'a/b', 'a\\b', '/a', 'a\0', '-a', 'C:a'])('%j names no folder of a run', (id) => {
  expect(() => runPlaces('data', id)).toThrow('is not the id');
  expect(() => runPlaces('data', 'run').worktree(id)).toThrow('is not the id');
});
