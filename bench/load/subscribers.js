import http from 'node:http';
import { createParser } from 'eventsource-parser';
import { EVENTS } from './events.js';
import { TOKEN } from './server-process.js';

/**
 * Follows one stream many times over. Parsing every copy would cost far more than serving it and hide the server, so
 * each copy is compared byte for byte with the first to arrive, and `check` parses that one after the clock has stopped.
 * @param {string} url
 * @param {number} count
 * @param {number} length The bytes that make a whole copy.
 * @returns {{ opened: Promise<unknown>, finished: Promise<unknown>, check: () => void }}
 */
export function subscribe(url, count, length) {
  const first = Buffer.alloc(length);
  let known = 0;

  /** @type {(response: http.IncomingMessage) => Promise<void>} */
  const read = (response) =>
    new Promise((resolve, reject) => {
      let at = 0;
      response.on('data', (/** @type {Buffer} */ chunk) => {
        const end = at + chunk.length;
        if (end > known) known += chunk.copy(first, known, known - at);
        if (!chunk.equals(first.subarray(at, end))) reject(new Error(`Two subscribers differ after byte ${at}.`));
        at = end;
        if (at >= length) response.destroy();
      });
      response.on('close', () => {
        if (at === length) resolve();
        else reject(new Error(`A stream with status ${response.statusCode} ended at byte ${at} of ${length}.`));
      });
    });

  const options = { agent: false, headers: { authorization: `Bearer ${TOKEN}` } };
  /** @type {Promise<http.IncomingMessage>[]} */
  const responses = Array.from(
    { length: count },
    () => new Promise((resolve, reject) => http.get(url, options, resolve).on('error', reject)),
  );
  return {
    opened: Promise.all(responses),
    finished: Promise.all(responses.map((response) => response.then(read))),
    check: () => checkOrder(first.toString()),
  };
}

/** @type {(stream: string) => void} */
function checkOrder(stream) {
  let seq = 0;
  createParser({
    onEvent({ id, data }) {
      seq += 1;
      if (Number(id) !== seq || JSON.parse(data).seq !== seq) throw new Error(`Event ${id} came in place of ${seq}.`);
    },
  }).feed(stream);
  if (seq !== EVENTS) throw new Error(`Only ${seq} of ${EVENTS} events came.`);
}
