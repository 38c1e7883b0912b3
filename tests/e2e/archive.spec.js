import httpServer from 'http-server';
import { expect } from '@playwright/test';
import { sampleRun, tracedRun } from '../server/verify/export/sample-run.js';
import { apiClient } from '../support/api-client.js';
import { MEETING } from '../support/library-site.js';
import { PICTURE } from '../support/picture.js';
import { test } from './support/fixtures.js';

const WORDS = 'Show the opening hours.';

function exportedRun() {
  const at = '2026-01-01T00:00:00Z';
  const { name, repo, meeting, requirements, deploy, results } = sampleRun(tracedRun(WORDS));
  const job = { id: 'j', kind: 'validate', stage: 'verify', status: 'done', ids: ['R1'], startedAt: at, endedAt: at };
  const events = [
    ['run:created', { run: { id: 'abc', name, createdAt: at, repo } }],
    ['analysis:requirements-loaded', { requirements, meeting: { ...meeting, summary: '' } }],
    ['deploy:complete', { deploy: { ...deploy, url: 'ftp://example.test/' } }],
    ['validate:item-complete', { result: results[0] }],
    ['job:done', { job }],
  ].map(([event, payload], index) => ({ name: event, data: { ...payload, seq: index + 1, at, jobId: null } }));
  const screenshots = { 'before.png': PICTURE, 'after.png': PICTURE };
  const parts = { events, transcript: { turns: [] }, diffs: {}, screenshots };
  return JSON.stringify({ format: 'meetloop-run', version: 1, id: 'abc', exportedAt: at, ...parts });
}

const host = httpServer.createServer({ root: 'public' });
test.beforeAll(() => new Promise((resolve) => host.listen(0, '127.0.0.1', resolve)));
test.afterAll(() => host.close());

test('opens an exported run read-only on a host with no API', async ({ page }) => {
  await page.goto(`http://127.0.0.1:${host.server.address().port}/`);
  const open = page.getByRole('button', { name: 'Open an exported run' });
  const choose = async (text) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open.click()]);
    await chooser.setFiles({ name: 'run.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  };
  await choose(exportedRun().slice(0, 300));
  await expect(page.getByText('run.json is damaged or incomplete.')).toBeVisible();

  const calls = [];
  page.on('request', (request) => request.resourceType() === 'fetch' && calls.push(request.url()));
  await choose(exportedRun());
  await expect(page.getByText('Read-only copy.')).toBeVisible();
  await page.getByRole('navigation', { name: 'Stages' }).getByRole('button', { name: 'Verify' }).click();
  await page.locator('[data-control=expand]').click();
  await expect(page.getByRole('img', { name: /^Screenshot for/ }).last()).toHaveJSProperty('naturalWidth', 1);
  await expect(page.locator('[data-control=validate]:visible, a[href^="ftp:"]')).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Import', exact: true })).toBeHidden();
  expect(calls).toEqual([]);

  await page.getByRole('button', { name: 'Close the copy' }).click();
  await expect(open).toBeVisible();
});

test('imports an exported run that is dropped or chosen on the landing screen', async ({ page, link }) => {
  const api = apiClient({ url: link, token: link.split('#token=')[1] });
  const run = await api.createRun(MEETING);
  const text = await (await api.request('GET', `/api/runs/${run}/archive`)).text();
  await api.json('DELETE', `/api/runs/${run}`);
  await page.goto(link);
  const importIt = page.getByRole('button', { name: 'Import', exact: true });

  // The page can show this one, but its records are not whole enough for the server.
  const sketch = { name: 'run.json', mimeType: 'application/json', buffer: Buffer.from(exportedRun()) };
  await page.getByRole('button', { name: 'Try the example' }).waitFor();
  await page.getByLabel('Transcript file').setInputFiles(sketch);
  await importIt.click();
  await expect(page.getByText('Nothing was imported.')).toBeVisible();
  await page.getByRole('button', { name: 'Close the copy' }).click();

  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'whole.json'));
    return transfer;
  }, text);
  await page.getByRole('form', { name: 'New run' }).waitFor();
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page.getByText('whole.json, exported')).toBeVisible();
  await importIt.click();
  await expect(page.getByText('Read-only copy.')).toBeHidden();
  await page.getByRole('navigation', { name: 'Stages' }).getByRole('button', { name: 'Meet' }).click();
  await expect(page.getByText('Get a card').first()).toBeVisible();
  expect((await api.json('GET', '/api/runs')).runs).toMatchObject([{ id: run }]);
});
