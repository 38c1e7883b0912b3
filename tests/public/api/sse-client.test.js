import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { useToken } from '../../../public/js/api/http.js';
import { consumeSSE, consumeStreamingResponse } from '../../../public/js/api/sse-client.js';
import { PROBLEM, RunLog, streamOf, wire } from './run-log.js';

const { events } = new RunLog().start('meet').add('log:entry', { message: 'Zoë said “好” 🎉\nthen left' }).end();

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Each request gets the next answer; the last one repeats. */
function serve(...answers) {
  const requests = [];
  vi.stubGlobal('fetch', async (url, { headers, signal }) => {
    requests.push(Object.fromEntries(headers));
    const rest = events.slice(Number(headers.get('Last-Event-ID')));
    return (answers[requests.length - 1] ?? answers.at(-1))(rest, signal);
  });
  return requests;
}

async function read(options = {}) {
  const heard = [];
  const handlers = Object.fromEntries(events.map(({ name }) => [name, (data) => heard.push({ name, data })]));
  await consumeStreamingResponse('/api/dispatch', { method: 'POST', backOffMs: 0, ...options }, handlers);
  return heard;
}

const whole = (rest) => streamOf([wire(rest)]);

test('loses and repeats nothing, wherever the stream is split or cut', async () => {
  const cut = fc.record({
    at: fc.nat(900),
    size: fc.integer({ min: 1, max: 60 }),
    ending: fc.constantFrom('close', 'break'),
    repeats: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(cut, { maxLength: 5 }),
    fc.constantFrom('\n', '\r\n'),
    async (cuts, newline) => {
      const answers = cuts.map(({ at, size, ending, repeats }) => (rest) => {
        const bytes = Buffer.from(`: heartbeat\n\n${wire(repeats ? events : rest)}`.replaceAll('\n', newline)).subarray(
          0,
          at,
        );
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
          bytes.subarray(i * size, (i + 1) * size),
        );
        return streamOf(chunks, { ending });
      });
      serve(...answers, whole);
      expect(await read()).toEqual(events);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 100 });
}, 60_000);

test.each(['\n', '\r\n'])('survives a split and a cut at every single byte (line end %j)', async (newline) => {
  const bytes = Buffer.from(wire(events.slice(2)).replaceAll('\n', newline));
  for (let at = 1; at < bytes.length; at++) {
    const requests = serve(() => streamOf([wire(events.slice(0, 2)), bytes.subarray(0, at), bytes.subarray(at)]));
    expect([await read(), requests.length], `split at ${at}`).toEqual([events, 1]);
    serve(() => streamOf([wire(events.slice(0, 2)), bytes.subarray(0, at)], { ending: 'break' }), whole);
    expect(await read(), `cut at ${at}`).toEqual(events);
  }
});

test('does not give up on a quiet job whose connections last, but keep being closed', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const quiet = () => ((now += 60_000), streamOf([': heartbeat\n\n']));
  serve(quiet, quiet, quiet, quiet, whole);
  expect(await read({ retries: 1 })).toEqual(events);
});

test('takes "no content" to mean that it already has everything', async () => {
  const requests = serve(() => new Response(null, { status: 204 }));
  expect(await read({ method: 'GET', after: events.length })).toEqual([]);
  expect(requests).toHaveLength(1);
});

test('resumes with its token, its last event and the same key; a new request gets a new key', async () => {
  useToken('secret');
  const requests = serve((rest) => whole(rest.slice(0, 2)), whole);
  await read();
  await read();
  expect(requests[0]).not.toHaveProperty('last-event-id');
  expect(requests[1]).toEqual({ ...requests[0], authorization: 'Bearer secret', 'last-event-id': '2' });
  expect(requests[2]['idempotency-key']).not.toBe(requests[0]['idempotency-key']);
});

test('drops events that a server sends twice', async () => {
  serve(
    () => whole(events.slice(0, 2)),
    () => whole(events),
  );
  expect(await read()).toEqual(events);
});

test('fails when the stream keeps ending before its job does', async () => {
  const requests = serve((rest) => whole(rest.slice(0, -1)));
  await expect(read({ retries: 2 })).rejects.toMatchObject({ name: 'ApiError', code: 'stream-incomplete' });
  expect(requests).toHaveLength(3);
});

test('resumes a connection that has gone silent', async () => {
  serve((rest, signal) => streamOf([wire(rest.slice(0, 1))], { ending: 'open', signal }), whole);
  expect(await read({ silenceMs: 20 })).toEqual(events);
});

test('passes on a refusal with its remedy, and does not ask again', async () => {
  const requests = serve(() => Response.json({ error: PROBLEM }, { status: 409 }));
  await expect(read()).rejects.toMatchObject({ ...PROBLEM, status: 409 });
  expect(requests).toHaveLength(1);
});

test('does not take a cut replay for the whole log', async () => {
  const headers = { 'Meetloop-Last-Seq': String(events.length) };
  serve((rest) => streamOf([wire(rest.slice(0, 1))], { headers }));
  expect(await read({ until: 'caught-up' })).toEqual(events);
});

test('handles nothing more once it is closed', async () => {
  const requests = serve((rest, signal) => streamOf([wire(rest)], { ending: 'open', signal }));
  const later = vi.fn();
  const stream = consumeSSE('/api/analyze', { 'job:started': () => stream.close(), 'log:entry': later, error: later });
  await stream.done;
  expect(later).not.toHaveBeenCalled();
  expect(requests).toHaveLength(1);
});

test('tells the error handler about an event that cannot be read', async () => {
  serve(() => streamOf(['event: log:entry\nid: 1\ndata: {\n\n']));
  const error = await new Promise((resolve) => consumeSSE('/api/analyze', { error: resolve }));
  expect(error.code).toBe('stream-unreadable');
});
