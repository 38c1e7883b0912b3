import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as api from '../../../public/js/api/index.js';
import { bus } from '../../../public/js/event-bus.js';
import { store } from '../../../public/js/store.js';
import { PROBLEM, RunLog, streamOf, wire } from './run-log.js';

let log, streams, posts, work, down;

const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 10 });
const state = () => store.getState();
vi.setConfig({ testTimeout: 30_000 });

async function answer(url, { method, headers, body, signal }) {
  if (down) return new Response('', { status: 404 });
  if (method === 'POST') {
    posts.push([url, JSON.parse(body)]);
    if (url === '/api/runs' || url === '/api/example') return Response.json({ id: 'run-1' }, { status: 201 });
    const from = log.events.length;
    work();
    return streamOf([wire(log.events.slice(from))], { ending: 'open', signal });
  }
  if (!url.startsWith('/api/runs/run-1/events')) return Response.json({ error: PROBLEM }, { status: 404 });
  const stored = [wire(log.events.slice(Number(headers.get('Last-Event-ID')))) || ':\n'];
  if (url.endsWith('live=false')) return streamOf(stored);
  const onOpen = (stream) => {
    stream.enqueue(Buffer.from(stored[0]));
    streams.add(stream);
    signal.addEventListener('abort', () => streams.delete(stream));
  };
  return streamOf([], { ending: 'open', signal, onOpen });
}

function setHidden(hidden) {
  Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));
}

beforeEach(() => {
  [log, streams, posts, down] = [new RunLog().meet(), new Set(), [], false];
  log.onEvent = (event) => streams.forEach((stream) => stream.enqueue(Buffer.from(wire([event]))));
  vi.stubGlobal('fetch', answer);
  setHidden(false);
});

afterEach(() => {
  api.closeRun();
  bus.off();
  vi.unstubAllGlobals();
});

test('opens a run silently, then announces what happens next', async () => {
  const done = vi.fn();
  bus.on('job:done', ({ job }) => done(job.kind));
  await api.openRun('run-1');
  expect([state().run.status, state().requirements.length]).toEqual(['ready', 3]);
  log.analyze();
  await until(() => expect(done.mock.calls).toEqual([['analyze']]));
});

test('announces the meeting of a new run, even one that was read before the page asked', async () => {
  const loaded = vi.fn();
  bus.on('analysis:requirements-loaded', loaded);
  await api.startMeetingAnalysis('Review', '/site');
  expect(posts).toEqual([['/api/runs', { meetingName: 'Review', repo: '/site' }]]);
  expect(loaded).toHaveBeenCalledOnce();
});

test('says why an unknown run cannot be opened', async () => {
  await api.openRun('other');
  expect(state().run).toMatchObject({ id: 'other', status: 'failed', error: PROBLEM });
});

test('a run that the user left while it loaded never shows', async () => {
  store.setState({ server: { version: '1' } });
  const opening = api.openRun('run-1');
  api.closeRun();
  await opening;
  expect(state()).toMatchObject({ run: { status: 'none' }, requirements: [], server: { version: '1' } });
});

test('shows an outage, and catches up after it', async () => {
  await api.openRun('run-1');
  await until(() => expect(streams.size).toBe(1));
  down = true;
  streams.forEach((stream) => stream.error(new TypeError('network error')));
  await until(() => expect(state().connection.status).toBe('offline'));
  log.analyze();
  down = false;
  await until(() => expect([state().connection.status, state().gaps.length]).toEqual(['online', 2]));
});

test('a hidden tab gives up its stream, and catches up when shown', async () => {
  await api.openRun('run-1');
  await until(() => expect(streams.size).toBe(1));
  setHidden(true);
  expect(streams.size).toBe(0);
  log.analyze();
  setHidden(false);
  await until(() => expect([streams.size, state().gaps.length]).toEqual([1, 2]));
});

test('polls while other tabs hold every stream', async () => {
  const request = vi.fn(async (name, options, use) => use(null));
  vi.stubGlobal('navigator', { locks: { request } });
  await api.openRun('run-1');
  log.analyze();
  await until(() => expect(state().gaps).toHaveLength(2));
  expect(request).toHaveBeenCalled();
  expect(streams.size).toBe(0);
});

test('takes a run through every stage, sending ids', async () => {
  await api.openRun('run-1');
  work = () => log.analyze();
  await api.startGapAnalysis([0, 2]);
  work = () => log.start('build').dispatched('R1', 'implemented').dispatched('R3', 'assigned').end();
  const results = await api.dispatchGaps([], [{ id: 'R1' }], [{ id: 'R3' }]);
  expect(results.map(({ status }) => status)).toEqual(['implemented', 'assigned']);
  work = () => log.start('deploy').deployed().end();
  const url = await api.runDeploy();
  expect(url).toBe('http://127.0.0.1:1/');
  work = () => log.start('validate').validated({ R3: 'pass' }).end();
  await api.runValidation(url, ['Text 3']);
  await api.shipAndValidate();

  const run = 'run-1';
  expect(posts).toEqual([
    ['/api/analyze-gaps', { run, ids: ['R1', 'R3'] }],
    [
      '/api/dispatch',
      {
        run,
        items: [
          { id: 'R1', agent: 'local' },
          { id: 'R3', agent: 'developer' },
        ],
      },
    ],
    ['/api/deploy', { run }],
    ['/api/validate', { run, ids: ['R3'] }],
    ['/api/deploy', { run, validate: true }],
  ]);
});

test('an action waits for its job, and rejects with the remedy when that fails', async () => {
  await api.openRun('run-1');
  work = () => log.start('analyze', ['R1']);
  const analysis = api.startGapAnalysis([0]);
  await until(() => expect(state().gapAnalysis.phase).toBe('analyzing'));
  log.end('failed');
  await expect(analysis).rejects.toMatchObject({ ...PROBLEM, jobId: log.job.id });
});

test('cancelling a job, or leaving its run, is not an error', async () => {
  await api.openRun('run-1');
  work = () => log.start('deploy').end('cancelled');
  expect(await api.runDeploy()).toBe('');
  work = () => log.start('deploy');
  const deploy = api.runDeploy();
  await until(() => expect(state().loop.stages.verify.status).toBe('active'));
  api.closeRun();
  expect(await deploy).toBe('');
});

test('explains an action with nothing to act on', async () => {
  await expect(api.shipAndValidate()).rejects.toMatchObject({ code: 'no-run' });
  await expect(api.startGapAnalysis([])).rejects.toMatchObject({ code: 'nothing-selected' });
  expect(posts).toEqual([]);
});
