import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { connect, connectWithLink } from '../../../public/js/api/index.js';
import { store } from '../../../public/js/store.js';
import { PROBLEM } from './run-log.js';

beforeEach(() => {
  store.reset();
  localStorage.clear();
  history.replaceState(null, '', '/');
  vi.stubGlobal(
    'fetch',
    vi.fn(async (url, { headers }) => {
      if (url.endsWith('/api/health')) return Response.json({ name: 'meetloop' });
      if (headers.get('Authorization') === 'Bearer go+od') return Response.json({ version: '1' });
      return Response.json({ error: PROBLEM }, { status: 401 });
    }),
  );
});
afterEach(() => vi.unstubAllGlobals());

test('takes the token out of the address, and has it after a reload', async () => {
  history.replaceState(null, '', '/?run=a#token=go+od&stage=build');
  expect(await connect()).toBe('online');
  expect(location.search + location.hash).toBe('?run=a#stage=build');
  store.reset();
  expect(await connect()).toBe('online');
  expect(store.getState().server).toEqual({ version: '1' });
});

test('a wrong token is refused, and does not displace one that works', async () => {
  await connect({ token: 'go+od' });
  expect(await connectWithLink('wrong')).toBe('unauthorized');
  expect(await connect()).toBe('online');
});

test('says there is no API when a static host answers, and keeps the token for later', async () => {
  history.replaceState(null, '', '/#token=go+od');
  fetch.mockResolvedValueOnce(new Response('', { status: 404 }));
  expect(await connect()).toBe('no-api');
  expect(await connect()).toBe('online');
});

test('connects to the server in a pasted link', async () => {
  expect(await connectWithLink(' Open http://127.0.0.1:4100/#token=go+od\n')).toBe('online');
  expect(fetch.mock.lastCall[0]).toBe('http://127.0.0.1:4100/api/info');
});

test('never sends a kept token to another server', async () => {
  await connect({ token: 'go+od' });
  expect(await connect({ apiBase: 'http://127.0.0.1:4100' })).toBe('unauthorized');
});

test.each([
  ['https://example.test/#token=a', 'api-not-local'],
  ['http://127.0.0.1.example.test/#token=a', 'api-not-local'],
  ['http://127.0.0.1:4100/', 'link-unreadable'],
  ['', 'link-unreadable'],
])('refuses the link "%s" without sending anything', async (link, code) => {
  await expect(connectWithLink(link)).rejects.toMatchObject({ code });
  expect(fetch).not.toHaveBeenCalled();
});

test('waits as long as a busy server asks, then tries again', async () => {
  vi.useFakeTimers();
  fetch.mockResolvedValueOnce(Response.json({ error: PROBLEM }, { status: 429, headers: { 'Retry-After': '3' } }));
  const connecting = connect({ token: 'go+od' });
  await vi.advanceTimersByTimeAsync(2999);
  const early = fetch.mock.calls.length;
  await vi.advanceTimersByTimeAsync(1);
  vi.useRealTimers();
  expect([early, await connecting]).toEqual([1, 'online']);
});

test('asks for the link when its wrong token is one too many', async () => {
  const error = { ...PROBLEM, code: 'too-many-wrong-tokens' };
  fetch.mockResolvedValueOnce(Response.json({ name: 'meetloop' }));
  fetch.mockResolvedValueOnce(Response.json({ error }, { status: 429, headers: { 'Retry-After': '50' } }));
  expect(await connect({ token: 'wrong' })).toBe('unauthorized');
});
