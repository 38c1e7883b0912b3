import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from '../../support/server.js';

const ALLOWED = 'http://127.0.0.1:1';

let api;
beforeAll(async () => (api = await startServer({ allowedOrigins: [ALLOWED] })));
afterAll(() => api.stop());

test('refuses every route but health with no token or a wrong one', async () => {
  const { paths } = await api.json('GET', '/api/openapi.json');
  const routes = Object.entries({ ...paths, '/api/openapi.json': { get: {} } }).flatMap(([route, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), route.replaceAll(/\{\w+\}/g, 'x')]),
  );
  expect(routes.length).toBeGreaterThan(12);
  for (const [method, route] of routes) {
    for (const headers of [{}, { authorization: 'Bearer wrong' }]) {
      const { status } = await fetch(new URL(route, api.url), { method, headers });
      expect([route, status]).toEqual([route, route === '/api/health' ? 200 : 401]);
    }
  }
});

test('refuses a page from another origin, unless it is allowed', async () => {
  expect(await api.json('GET', '/api/runs', undefined, { origin: 'http://127.0.0.1:2' })).toMatchObject({
    status: 403,
    error: { code: 'origin-refused' },
  });
  const allowed = await api.request('GET', '/api/runs', undefined, { origin: ALLOWED });
  expect([allowed.status, allowed.headers.get('access-control-allow-origin')]).toEqual([200, ALLOWED]);
});

test('answers broken JSON and unknown routes in the usual shape', async () => {
  const headers = { authorization: `Bearer ${api.token}`, 'content-type': 'application/json' };
  const broken = await fetch(new URL('/api/runs', api.url), { method: 'POST', headers, body: '{' });
  expect([broken.status, (await broken.json()).error.code]).toEqual([400, 'request-invalid']);
  expect(await api.json('GET', '/api/nothing')).toMatchObject({ status: 404, error: { code: 'route-not-found' } });
});

test('serves the page with no token and no cookie', async () => {
  const page = await fetch(api.url);
  expect(await page.text()).toContain('<title>Meetloop');
  expect(page.headers.get('set-cookie')).toBeNull();
});
