import { ApiError, isPassing, unreachable } from './api-error.js';
import { apiHeaders, fetchApi } from './http.js';
import { backOff, pause } from './pause.js';

/**
 * @typedef {{ name: string, data: unknown }} StreamEvent
 * @typedef {Record<string, (data: never) => void>} Handlers
 *
 * @typedef {object} StreamSettings
 * @property {'job-end' | 'caught-up' | 'aborted'} [until] What makes the stream whole: its job's last event (the
 *   default), the event named by the `Meetloop-Last-Seq` header, or nothing.
 * @property {number} [after] The last event that the caller already has.
 * @property {number} [retries] How many times in a row to resume a connection that was brief and brought no event.
 * @property {number} [backOffMs] The first wait before resuming.
 * @property {number} [silenceMs] How long a connection may say nothing before it counts as lost.
 * @property {number} [gatherMs] The rest after each read, in which small chunks join into one.
 * @property {() => void} [onOpen]
 * @property {(comment: string) => void} [onComment]
 * @property {(events: StreamEvent[]) => void} [onEvents] Gets all the new events of one chunk together.
 *
 * @typedef {RequestInit & StreamSettings} StreamOptions
 * @typedef {{ seq: number, heardAt: number }} Cursor The last event handled, and when the last bytes came.
 */

const NOTHING_FOLLOWS = 204;
/** Three missed heartbeats. */
const SILENCE_MS = 30_000;
/** Copied there by the install, so it is loaded late and typed from its package. */
const PARSER_PATH = '../../vendor/eventsource-parser.js';

/**
 * Reads a GET stream. A failure goes to `handlers.error` and rejects `done`; closing is not a failure.
 * @param {string} url
 * @param {Handlers} handlers
 * @param {StreamOptions} [options]
 * @returns {{ close: () => void, done: Promise<void> }}
 */
export function consumeSSE(url, handlers, options = {}) {
  const closer = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, closer.signal]) : closer.signal;
  const done = consumeStreamingResponse(url, { ...options, signal }, handlers).catch((error) => {
    if (!signal.aborted) throw error;
  });
  done.catch((error) => handle(handlers, { name: 'error', data: error }));
  return { close: () => closer.abort(), done };
}

/**
 * Reads a stream to its proper end, resuming where it broke off. Each event is handled once, in order.
 * @param {string} url
 * @param {StreamOptions} options
 * @param {Handlers} handlers
 * @returns {Promise<void>} Rejects with an ApiError, or with the signal's reason.
 */
export async function consumeStreamingResponse(url, options, handlers) {
  const { signal, retries = 5, backOffMs, silenceMs = SILENCE_MS } = options;
  // Made once, so that every attempt repeats the same Idempotency-Key.
  const headers = apiHeaders(options);
  headers.set('Accept', 'text/event-stream');
  const cursor = { seq: options.after ?? 0, heardAt: 0 };

  for (let failures = 0; ; failures++) {
    const [before, began] = [cursor.seq, performance.now()];
    try {
      return await readOnce(url, { ...options, headers }, handlers, cursor);
    } catch (error) {
      signal?.throwIfAborted();
      // A job can be quiet for longer than a proxy keeps a connection, so one that lasted counts as progress too.
      if (cursor.seq > before || cursor.heardAt - began > silenceMs) failures = 0;
      if (!isPassing(error) || failures >= retries) throw error;
    }
    await pause(backOff(failures, backOffMs), signal);
  }
}

/** @type {(event: { name: string }) => boolean} */
export function endsJob({ name }) {
  return name === 'job:done' || name === 'job:failed' || name === 'job:cancelled';
}

/** @type {(url: string, options: StreamOptions, handlers: Handlers, cursor: Cursor) => Promise<void>} */
async function readOnce(url, options, handlers, cursor) {
  const { until = 'job-end', silenceMs = SILENCE_MS } = options;
  const decode = await createDecoder(cursor, options.onComment);
  options.signal?.throwIfAborted();

  const headers = new Headers(options.headers);
  if (cursor.seq > 0) headers.set('Last-Event-ID', String(cursor.seq));
  const attempt = new AbortController();
  const hangUp = () => attempt.abort();
  options.signal?.addEventListener('abort', hangUp);
  let silence = setTimeout(hangUp, silenceMs);

  try {
    const response = await fetchApi(url, { ...options, headers, signal: attempt.signal });
    if (response.status === NOTHING_FOLLOWS) return options.onOpen?.();
    if (!response.body || !response.headers.get('Content-Type')?.includes('text/event-stream')) throw unreachable();
    options.onOpen?.();

    const reader = response.body.getReader();
    for (;;) {
      const { done, value } = await reader.read().catch((cause) => Promise.reject(incomplete(cause)));
      if (done) break;
      cursor.heardAt = performance.now();
      clearTimeout(silence);
      silence = setTimeout(hangUp, silenceMs);

      const events = decode(value);
      for (const event of events) {
        options.signal?.throwIfAborted();
        handle(handlers, event);
      }
      if (events.length > 0) options.onEvents?.(events);
      if (until === 'job-end' && events.some(endsJob)) return;
      if (options.gatherMs) await pause(options.gatherMs, options.signal);
    }
    if (until !== 'caught-up' || cursor.seq < Number(response.headers.get('Meetloop-Last-Seq'))) throw incomplete();
  } finally {
    clearTimeout(silence);
    options.signal?.removeEventListener('abort', hangUp);
    hangUp();
  }
}

/**
 * One connection's bytes become the events past the cursor. Half an event dies with its connection.
 * @type {(cursor: Cursor, onComment: StreamSettings['onComment']) => Promise<(bytes: Uint8Array) => StreamEvent[]>}
 */
async function createDecoder(cursor, onComment) {
  /** @type {typeof import('eventsource-parser')} */
  const { createParser } = await import(PARSER_PATH).catch((cause) => {
    const message = 'The page could not load its stream parser.';
    const remedy =
      'Open the link that Meetloop prints when it starts, or run "npm install" in its checkout and reload.';
    throw new ApiError({ code: 'parser-missing', message, remedy }, { cause });
  });
  const text = new TextDecoder();
  /** @type {StreamEvent[]} */
  const events = [];
  const parser = createParser({
    onComment,
    onEvent({ event: name = 'message', id, data }) {
      const seq = id ? Number(id) : NaN;
      if (seq <= cursor.seq) return;
      events.push({ name, data: parseData(name, data) });
      if (seq > cursor.seq) cursor.seq = seq;
    },
  });
  return (bytes) => {
    parser.feed(text.decode(bytes, { stream: true }));
    return events.splice(0);
  };
}

/** @type {(name: string, data: string) => unknown} */
function parseData(name, data) {
  try {
    return JSON.parse(data);
  } catch (cause) {
    const message = `The server sent a "${name}" event that is not JSON.`;
    throw new ApiError({ code: 'stream-unreadable', message, remedy: 'Restart Meetloop and reload.' }, { cause });
  }
}

/** @type {(handlers: Handlers, event: StreamEvent) => void} */
function handle(handlers, { name, data }) {
  if (Object.hasOwn(handlers, name)) handlers[name]?.(/** @type {never} */ (data));
}

/** @type {(cause?: unknown) => ApiError} */
function incomplete(cause) {
  const message = 'The connection ended before the work did.';
  const remedy = 'Check that Meetloop is still running, then reload to see how far it got.';
  return new ApiError({ code: 'stream-incomplete', message, remedy }, { cause });
}
