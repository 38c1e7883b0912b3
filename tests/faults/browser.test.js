import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tempRepo } from '../support/folders.js';
import { SITE } from '../support/library-site.js';
import { dataFolder, serveFolder } from '../support/storage.js';

test('builds and deploys with no browser, says what Verify lacks, and verifies once it is there', async () => {
  const api = await serveFolder(dataFolder());
  onTestFinished(() => api.stop());
  const ending = async (route, body) => (await api.stream('POST', route, body)).at(-1);
  const run = await api.createRun('Bo: Change the "Apply" button to "Get a card".\nAsha: Agreed.\n', tempRepo(SITE));
  await ending('/api/analyze-gaps', { run });
  await ending('/api/dispatch', { run, items: [{ id: 'R1', agent: 'local' }] });

  const missing = await ending('/api/deploy', { run, acceptAll: true, validate: true });
  expect(missing.data.error).toMatchObject({ code: 'browser-missing', remedy: expect.stringContaining('no-browser') });
  expect(await api.snapshot(run)).toMatchObject({ deploy: { status: 'deployed', merged: ['R1'] }, results: [] });

  await api.json('PUT', '/api/settings', { settings: {} });
  await ending('/api/validate', { run });
  const { results } = await api.snapshot(run);
  expect(results).toMatchObject([{ verdict: 'pass', baseline: 'fail' }]);

  const browser = path.join(api.data, 'broken-browser.exe');
  fs.writeFileSync(browser, '#!/bin/sh\nexit 127\n', { mode: 0o755 });
  await api.json('PUT', '/api/settings', { settings: { browser } });
  const broken = await ending('/api/validate', { run });
  expect(broken.data.error).toMatchObject({ code: 'browser-unusable', remedy: expect.stringContaining(browser) });
  expect((await api.snapshot(run)).results).toEqual(results);
});
