import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { isLoopback } from '../../server/cli/network-warning.ts';
import { createApi } from '../../server/http/api.ts';
import { createApp } from '../../server/http/app.ts';
import { LIMITS } from '../../server/limits.ts';
import { apiClient } from '../support/api-client.js';
import { meetloop, startServerProcess } from '../support/meetloop.js';
import { rawRequest } from './raw-request.js';

const ALLOWED = 'https://meetloop.test';

// From the routers themselves, so that a route that nobody described is here too.
const ROUTES = [
  ...new Set(
    [...createApp({}, { token: '', allowedOrigins: [] }).routes, ...createApi({}).routes]
      .filter(({ method, path }) => method !== 'ALL' || !path.endsWith('*'))
      .map(({ method, path }) => `${method} ${path.replaceAll(/:(\w+)/g, '{$1}')}`),
  ),
].sort();

let server, api;
beforeAll(async () => {
  server = await startServerProcess(['--allow-origin', ALLOWED]);
  api = apiClient(server);
});
afterAll(() => server.stop());

const ask = (path, headers, method) => rawRequest(server.url, { method, path, headers });
const withToken = (headers) => ({ authorization: `Bearer ${server.token}`, ...headers });

test('describes every route in OpenAPI, and only health as open', async () => {
  const { paths } = await api.json('GET', '/api/openapi.json');
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { security }]) => ({ route: `${method.toUpperCase()} ${path}`, security })),
  );
  expect(described.map(({ route }) => route).sort()).toEqual(ROUTES);
  expect(described.filter(({ security }) => security)).toEqual([{ route: 'GET /api/health', security: [] }]);
});

test('refuses every route but health with no token, a wrong one, or from another origin', async () => {
  expect(ROUTES.length).toBeGreaterThan(50);
  for (const route of ROUTES) {
    const [method, path] = route.replaceAll(/\{\w+\}/g, 'x').split(' ');
    const senders = [{}, { authorization: `Bearer ${server.token}x` }, withToken({ origin: 'http://127.0.0.1:2' })];
    const answers = await Promise.all(senders.map((headers) => ask(path, headers, method)));
    const tokenless = path === '/api/health' ? undefined : 'unauthorized';
    expect([route, ...answers.map(({ error }) => error?.code)]).toEqual([
      route,
      tokenless,
      tokenless,
      'origin-refused',
    ]);
  }
});

test('takes the token from its header only', async () => {
  for (const headers of [
    { cookie: `token=${server.token}` },
    { authorization: server.token },
    { authorization: 'Bearer' },
  ])
    expect((await ask(`/api/runs?token=${server.token}`, headers)).status).toBe(401);
});

test.each(['/%61pi/runs', '/api//runs', '//api/runs', '/api/health/../runs', '/api/health%2f..%2fruns', '/API/runs'])(
  'gives nothing away at %s',
  async (path) => expect([401, 404]).toContain((await ask(path)).status),
);

test.each(['/../package.json', '/%2e%2e/package.json', '/..%2fpackage.json', '/..\\package.json'])(
  'serves nothing outside the page at %s',
  async (path) => expect([400, 404]).toContain((await ask(path)).status),
);

test('lets only its own and the allowed origin read an answer', async () => {
  for (const origin of ['null', 'http://meetloop.test', `${ALLOWED}.other.test`]) {
    for (const method of ['GET', 'OPTIONS']) {
      const { status, headers } = await ask('/api/runs', withToken({ origin }), method);
      expect([origin, status, headers['access-control-allow-origin']]).toEqual([origin, 403, undefined]);
    }
  }
  expect((await ask('/api/runs', withToken({ origin: server.url }))).status).toBe(200);
  const readable = { 'access-control-allow-origin': ALLOWED };
  expect(await ask('/api/runs', { origin: ALLOWED }, 'OPTIONS')).toMatchObject({ status: 204, headers: readable });
  expect(await ask('/api/runs', withToken({ origin: ALLOWED }))).toMatchObject({
    status: 200,
    headers: { ...readable, 'cache-control': 'no-store' },
  });
});

test('refuses a site that points its own name at this machine', async () => {
  for (const host of ['other.test', 'localhost.other.test', '127.0.0.1.other.test']) {
    for (const path of ['/', '/api/health', '/api/runs']) {
      const answer = await ask(path, withToken({ host, origin: `http://${host}` }));
      expect(answer).toMatchObject({ status: 403, error: { code: 'host-refused' } });
    }
  }
  for (const host of ['localhost:4380', '[::1]:4380', 'meetloop.test'])
    expect((await ask('/api/runs', withToken({ host }))).status).toBe(200);
});

test('sends the content policy with whatever a browser could show, and not with each script and stylesheet', async () => {
  for (const address of ['/index.html', '/no-such-file.js', '/api/health', '/api/runs'])
    expect((await ask(address)).headers['content-security-policy'], address).toContain("frame-ancestors 'none'");
  const { headers } = await ask('/js/store.js');
  expect(headers['x-content-type-options']).toBe('nosniff');
  expect(headers['content-security-policy']).toBeUndefined();
});

test('sends a strict content policy as a header, and in the page for a static host', async () => {
  const { headers, body } = await ask('/');
  const inPage = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(body)[1];
  expect(headers['content-security-policy']).toBe(`${inPage}; frame-ancestors 'none'`);
  expect(inPage).not.toMatch(/unsafe| \*/);
  const shut = ['default-src', 'object-src', 'base-uri', 'form-action'].map((name) => `${name} 'none'`);
  expect(inPage.split('; ')).toEqual(expect.arrayContaining([...shut, "script-src 'self'", "style-src 'self'"]));
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' });
  expect(headers['set-cookie']).toBeUndefined();
});

test('answers broken JSON and unknown routes in the usual shape', async () => {
  const headers = withToken({ 'content-type': 'application/json' });
  const broken = await rawRequest(server.url, {
    method: 'POST',
    path: '/api/runs',
    headers,
    write: (to) => to.end('{'),
  });
  expect(broken).toMatchObject({ status: 400, error: { code: 'request-invalid' } });
  expect(await api.json('GET', '/api/nothing')).toMatchObject({ status: 404, error: { code: 'route-not-found' } });
});

test('slows a flood of wrong tokens, and still answers the right one', async () => {
  const guess = async () => {
    const response = await fetch(`${server.url}/api/runs`, { headers: { authorization: 'Bearer guess' } });
    return { status: response.status, wait: Number(response.headers.get('retry-after')), ...(await response.json()) };
  };
  let refusal;
  for (let sent = 0; !refusal && sent < LIMITS.wrongTokens.most * 3; sent += 20)
    refusal = (await Promise.all(Array.from({ length: 20 }, guess))).find(({ status }) => status === 429);
  expect(refusal.error.message).toMatch(/1,000 requests .* in 60 seconds/);
  expect(refusal.wait).toBeGreaterThan(0);
  expect([(await api.json('GET', '/api/runs')).status, (await ask('/api/health')).status]).toEqual([200, 200]);
});

test('stays on loopback, with no warning, unless told otherwise', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await server.stop()).stderr).not.toContain('Warning');
  expect(['127.0.0.2', '::1', '0.0.0.0', '::', '192.0.2.1'].filter(isLoopback)).toEqual(['127.0.0.2', '::1']);
});

test('warns when it listens beyond loopback, prints a link that opens, and still wants the token', async () => {
  const open = await startServerProcess(['--host', '0.0.0.0']);
  onTestFinished(() => open.stop());
  expect(open.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await rawRequest(open.url, { path: '/api/runs' })).status).toBe(401);
  expect((await rawRequest(open.url, { path: '/', headers: { host: 'other.test' } })).status).toBe(403);
  expect((await open.stop()).stderr).toMatch(/Warning: .*0\.0\.0\.0.*other machines/);
});

test('refuses an empty --host, which would mean every address', async () => {
  const { code, stderr } = await meetloop(['serve', '--no-open', '--port', '0', '--host', '']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('not an IP address')]);
});
