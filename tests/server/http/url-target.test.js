import { once } from 'node:events';
import http from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { tempRepo } from '../../support/folders.js';
import { startServer } from '../../support/server.js';

const PAGE = '<!doctype html><title>Kites</title><p>Open daily</p>';
const MEETING = `Ann: The home page must show "Open daily".
Bob: Agreed.
Ann: We need to make the home page feel more playful.
Bob: Agreed.
`;

let api, repo, run;
let isUp = true;
const site = http.createServer((request, response) =>
  isUp ? response.setHeader('content-type', 'text/html').end(PAGE) : request.socket.destroy(),
);
beforeAll(async () => {
  await once(site.listen(0, '127.0.0.1'), 'listening');
  api = await startServer({ browser: true });
  repo = tempRepo({ 'index.html': PAGE });
  run = await api.createRun(MEETING, repo);
});
afterAll(async () => {
  await api.stop();
  site.close();
});

const signOff = () => api.json('POST', `/api/runs/${run}/results/R2/sign-off`, {});
const resultsAfter = async (route, body = {}) => {
  await api.stream('POST', route, { run, ...body });
  return (await api.snapshot(run)).results;
};

test('does not count a pass or a sign-off on the preview for a site at a URL', async () => {
  await resultsAfter('/api/deploy', { validate: true });
  await signOff();
  const preview = { target: 'url', url: `http://127.0.0.1:${site.address().port}/` };
  await api.json('PUT', '/api/settings', { settings: { repos: { [repo]: { preview } } } });
  expect(await resultsAfter('/api/deploy')).toMatchObject([
    { verdict: 'pass', stale: true },
    { stale: true, signOff: {} },
  ]);

  const results = await resultsAfter('/api/validate');
  expect(results[0]).toMatchObject({ verdict: 'pass', stale: false });
  expect(results[1].signOff).toBeUndefined();
});

test('leaves every row for review when the site goes down, even one that was signed off', async () => {
  expect((await signOff()).error).toBeUndefined();
  isUp = false;
  const results = await resultsAfter('/api/validate');
  expect(results.map(({ verdict, signOff }) => [verdict, signOff])).toEqual([
    ['review', undefined],
    ['review', undefined],
  ]);
});
