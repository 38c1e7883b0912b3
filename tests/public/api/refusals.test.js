import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { toProblem } from '../../../public/js/api/api-error.js';
import { importRun } from '../../../public/js/api/history-api.js';
import * as api from '../../../public/js/api/index.js';
import { store } from '../../../public/js/store.js';
import { PROBLEM, RunLog, streamOf, wire } from './run-log.js';

let log;

const refused = (status, code, seconds) =>
  Response.json({ error: { ...PROBLEM, code } }, { status, headers: seconds ? { 'Retry-After': seconds } : {} });
const busy = () => refused(429, 'too-many-requests', '10');
const stored = (url, { headers }) => streamOf([wire(log.events.slice(Number(headers.get('Last-Event-ID'))))]);

/** Opens a run in a hidden tab, which polls seldom and so keeps out of the way. */
async function openRun() {
  fetch.mockImplementation(async (...request) => stored(...request));
  await api.openRun('run-1');
  await vi.advanceTimersByTimeAsync(0);
}

beforeEach(() => {
  log = new RunLog().meet();
  Object.defineProperty(document, 'hidden', { value: true, configurable: true });
  vi.stubGlobal('fetch', vi.fn());
  vi.useFakeTimers();
});

afterEach(() => {
  api.closeRun();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test.each([
  [
    'a job',
    () => api.consumeStreamingResponse('/api/dispatch', { method: 'POST' }, {}),
    () => streamOf([wire(log.events)]),
  ],
  ['an import', () => importRun(new File(['{}'], 'run.json')), () => Response.json({ id: 'run-2' })],
])('%s waits as long as a busy server asks, then goes again with the same key', async (_, start, answer) => {
  fetch.mockResolvedValueOnce(busy()).mockResolvedValueOnce(answer());
  const started = start();
  await vi.dynamicImportSettled();
  await vi.advanceTimersByTimeAsync(9999);
  expect(fetch).toHaveBeenCalledOnce();
  await vi.advanceTimersByTimeAsync(1);
  await started;
  const keys = fetch.mock.calls.map(([, { headers }]) => headers.get('Idempotency-Key'));
  expect(keys).toEqual([expect.any(String), keys[0]]);
});

test('shows the refusal of a server that stays busy', async () => {
  fetch.mockImplementation(async () => busy());
  const failure = api.listRuns().catch((error) => error);
  await vi.advanceTimersByTimeAsync(20_000);
  expect([(await failure).code, fetch.mock.calls.length]).toEqual(['too-many-requests', 3]);
});

test('keeps the run, and asks for the link, when its old token is one too many', async () => {
  await openRun();
  fetch.mockImplementation(async () => refused(429, 'too-many-wrong-tokens', '50'));
  await vi.advanceTimersByTimeAsync(10_000);
  await vi.waitFor(() => expect(store.getState().connection.status).toBe('unauthorized'));
  expect(store.getState().run.status).toBe('ready');
});

test('says at once that a change could not reach the server', async () => {
  await openRun();
  fetch.mockRejectedValue(new TypeError('network error'));
  await expect(api.cancelDispatch('R1')).rejects.toMatchObject({ code: 'api-unreachable' });
});

test('holds what another tab did by the time that it reports a conflict', async () => {
  await openRun();
  log.analyze();
  fetch.mockResolvedValueOnce(refused(409, 'edit-conflict'));
  await expect(api.editRequirements({ action: 'undo' })).rejects.toMatchObject({ code: 'edit-conflict' });
  expect(store.getState().gaps).toHaveLength(2);
});

test('says what to do when the server stopped before the page had all its scripts', () => {
  expect(toProblem(new TypeError('Failed to fetch dynamically imported module: /js/a.js'))).toMatchObject({
    message: 'Part of this page could not be loaded.',
    remedy: expect.stringContaining('start it again'),
  });
});
