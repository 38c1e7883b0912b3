import { once } from 'node:events';
import path from 'node:path';
import { EventSource } from 'eventsource';
import fc from 'fast-check';
import httpServer from 'http-server';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { useToken } from '../../public/js/api/http.js';
import { consumeSSE, consumeStreamingResponse } from '../../public/js/api/sse-client.js';
import { apiClient } from '../support/api-client.js';
import { startFaultProxy } from '../support/fault-proxy.js';
import { projectFolder, startServerProcess } from '../support/meetloop.js';

const MEETING = 'Zoë: We need to add a "好 🎉 Café" link to the home page.\nBo: Agreed.\n';
const seed = Number(process.env.SEED ?? 1);
/** A silence this short also trips on a busy machine, which only adds resumes. */
const IMPATIENT = { backOffMs: 1, silenceMs: 300, retries: 1000 };

let server, api, proxy, run;

beforeAll(async () => {
  server = await startServerProcess();
  api = apiClient(server);
  proxy = await startFaultProxy(server.url);
  useToken(server.token);
  run = await api.createRun(MEETING);
});
afterEach(() => {
  proxy.faults.length = 0;
  proxy.requests.length = 0;
});
afterAll(async () => {
  proxy.stop();
  await server.stop();
});

const waitFor = (check) => vi.waitFor(check, { timeout: 50_000 });
const bare = (events) => events.map(({ name, data }) => ({ name, data }));
const storedLog = async () => bare(await api.stream('GET', `/api/runs/${run}/events?live=false`));
const addRequirement = (text) => api.json('POST', `/api/runs/${run}/edits`, { action: 'add', text });
const extractAgain = () => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ run }),
});

async function read(url, options) {
  const heard = [];
  await consumeStreamingResponse(url, { ...IMPATIENT, ...options, onEvents: (events) => heard.push(...events) }, {});
  return heard;
}

function followLive(origin) {
  const heard = [];
  const options = { ...IMPATIENT, until: 'aborted', onEvents: (events) => heard.push(...events) };
  return { heard, ...consumeSSE(`${origin}/api/runs/${run}/events`, {}, options) };
}

const faults = fc.array(
  fc.record({
    after: fc.oneof({ arbitrary: fc.nat(1200), weight: 6 }, fc.constant(-1)),
    piece: fc.integer({ min: 1, max: 200 }),
    crlf: fc.boolean(),
    ending: fc.oneof({ arbitrary: fc.constantFrom('cut', 'end'), weight: 8 }, fc.constant('stall')),
  }),
  { minLength: 1, maxLength: 5 },
);

function underFaults(check) {
  const property = fc.asyncProperty(faults, async (plan) => {
    proxy.faults.splice(0, Infinity, ...plan);
    await check();
  });
  return fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? 10), endOnFailure: true });
}

test.each([false, true])('reads a stream that comes one byte at a time (CRLF: %s)', async (crlf) => {
  const log = await storedLog();
  proxy.faults.push({ piece: 1, crlf });
  const heard = await read(`${proxy.url}/api/runs/${run}/events?live=false`, { until: 'caught-up', silenceMs: 50_000 });
  expect(heard).toEqual(log);
  expect(JSON.stringify(heard)).toContain('好 🎉 Café');
  expect(proxy.requests).toHaveLength(1);
});

test('resumes GET streams that are cut, stalled or split, with no gap or repeat', async () => {
  const [log, job] = [await storedLog(), bare(await api.stream('GET', `/api/analyze?run=${run}`))];
  await underFaults(async () => expect(await read(`${proxy.url}/api/analyze?run=${run}`)).toEqual(job));
  await underFaults(async () =>
    expect(await read(`${proxy.url}/api/runs/${run}/events?live=false`, { until: 'caught-up' })).toEqual(log),
  );
});

test('resumes a POST stream in the same way, and starts its job once', async () => {
  await underFaults(async () => {
    const { seq } = await api.snapshot(run);
    const heard = await read(`${proxy.url}/api/extract`, extractAgain());
    expect(heard).toEqual((await storedLog()).slice(seq));
    expect(heard.filter(({ name }) => name.startsWith('job:')).map(({ name }) => name)).toEqual([
      'job:started',
      'job:done',
    ]);
  });
});

test('follows a live run over connections that keep breaking', async () => {
  const { heard, close, done } = followLive(proxy.url);
  for (let edit = 0; edit < 5; edit++) {
    const { seq } = await addRequirement(`Show shelf ${edit} “now”.`);
    await waitFor(() => expect(heard.length).toBeGreaterThanOrEqual(seq));
    proxy.faults.push({ after: 40 + 30 * edit, crlf: true, piece: 3 });
    proxy.cutAll();
  }
  close();
  await done;
  expect(heard).toEqual((await storedLog()).slice(0, heard.length));
});

test('the standard EventSource follows a run, resumes after a cut, and leaves a finished job alone', async () => {
  const names = new Set([...(await storedLog()).map(({ name }) => name), 'requirements:changed']);
  const listen = (route) => {
    const authorization = `Bearer ${server.token}`;
    const source = new EventSource(proxy.url + route, {
      fetch: (url, init) => fetch(url, { ...init, headers: { ...init.headers, authorization } }),
    });
    const heard = [];
    for (const name of names) source.addEventListener(name, ({ data }) => heard.push({ name, data: JSON.parse(data) }));
    return { source, heard };
  };

  proxy.faults.push({ after: 700, crlf: true });
  const live = listen(`/api/runs/${run}/events`);
  await waitFor(() => expect(live.heard).not.toEqual([]));
  const job = listen(`/api/analyze?run=${run}`);
  await addRequirement('Show the opening hours.');
  const log = await storedLog();
  await waitFor(() => expect(live.heard).toEqual(log));
  live.source.close();

  await waitFor(() => expect(job.source.readyState).toBe(EventSource.CLOSED));
  expect(job.heard).toEqual(bare(await api.stream('GET', `/api/analyze?run=${run}`)));
  expect(proxy.requests.map(({ status }) => status).sort()).toEqual([200, 200, 200, 204]);
});

test('resumes through http-server’s proxy when the API behind it is killed and started again', async () => {
  // http-server reads a deprecated field of every response.
  process.noDeprecation = true;
  const statuses = [];
  const host = httpServer.createServer({ root: path.join(projectFolder, 'public'), proxy: server.url });
  host.server.on('request', (_, response) => response.on('finish', () => statuses.push(response.statusCode)));
  await once(host.server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${host.server.address().port}`;
  const { heard, close } = followLive(origin);
  try {
    const post = extractAgain();
    post.headers['Idempotency-Key'] = 'across-a-restart';
    const job = await read(`${origin}/api/extract`, post);
    await waitFor(() => expect(heard.at(-1)).toEqual(job.at(-1)));

    await server.stop('SIGKILL');
    const resumed = read(`${origin}/api/extract`, { ...post, after: job[1].data.seq });
    await waitFor(() => expect(statuses).toContain(404));
    server = await startServerProcess(['--port', new URL(server.url).port], { data: server.data });
    expect(await resumed).toEqual(job.slice(2));
    await addRequirement('Show the address.');
    const log = await storedLog();
    await waitFor(() => expect(heard).toEqual(log));
  } finally {
    close();
    host.server.close().closeAllConnections();
  }
});
