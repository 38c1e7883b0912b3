import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { tempRepo } from '../support/folders.js';
import { SITE } from '../support/library-site.js';
import { dataFolder, serveFolder } from '../support/storage.js';

let api, run, results;
const ending = async (route, body) => (await api.stream('POST', route, body)).at(-1);

beforeAll(async () => {
  api = await serveFolder(dataFolder());
  run = await api.createRun('Bo: Change the "Apply" button to "Get a card".\nAsha: Agreed.\n', tempRepo(SITE));
});
afterAll(() => api.stop());

test('builds and deploys with no browser, and says what Verify lacks', async () => {
  await ending('/api/analyze-gaps', { run });
  await ending('/api/dispatch', { run, items: [{ id: 'R1', agent: 'local' }] });
  const missing = await ending('/api/deploy', { run, acceptAll: true, validate: true });
  expect(missing.data.error).toMatchObject({ code: 'browser-missing', remedy: expect.stringContaining('no-browser') });
  expect(await api.snapshot(run)).toMatchObject({ deploy: { status: 'deployed', merged: ['R1'] }, results: [] });
});

test('verifies once there is a browser, with no restart', async () => {
  await api.json('PUT', '/api/settings', { settings: {} });
  await ending('/api/validate', { run });
  ({ results } = await api.snapshot(run));
  expect(results).toMatchObject([{ verdict: 'pass', baseline: 'fail' }]);
});

test('names a browser that does not start, and keeps the earlier results', async () => {
  const browser = path.join(api.data, 'broken-browser.exe');
  fs.writeFileSync(browser, '#!/bin/sh\nexit 127\n', { mode: 0o755 });
  await api.json('PUT', '/api/settings', { settings: { browser } });
  const broken = await ending('/api/validate', { run });
  expect(broken.data.error).toMatchObject({ code: 'browser-unusable', remedy: expect.stringContaining(browser) });
  expect((await api.snapshot(run)).results).toEqual(results);
});
