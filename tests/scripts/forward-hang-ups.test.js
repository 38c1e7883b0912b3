import { once } from 'node:events';
import http from 'node:http';
import { finished } from 'node:stream/promises';
import httpServer from 'http-server';
import { expect, onTestFinished, test } from 'vitest';
import { forwardHangUps } from '../../scripts/forward-hang-ups.js';
import { tempFolder } from '../support/folders.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Both ends of a stream that has begun to pass through the proxy. */
async function openStream() {
  const api = http.createServer((request, response) => response.write(':\n'));
  const asked = once(api, 'request');
  const { server } = httpServer.createServer({
    root: tempFolder(),
    proxy: await listen(api),
    before: [forwardHangUps],
  });
  const [page] = await once(http.get(`${await listen(server)}/api/events`), 'response');
  return { page: page.resume(), response: (await asked)[1] };
}

test('the page learns at once that the API broke a stream off', async () => {
  const { page, response } = await openStream();
  response.destroy();
  await expect(finished(page)).rejects.toThrow('aborted');
});

test('a stream that the API ends properly ends properly', async () => {
  const { page, response } = await openStream();
  response.end();
  await finished(page);
  expect(page.complete).toBe(true);
});

test('the API learns at once that the page has left', async () => {
  const { page, response } = await openStream();
  page.destroy();
  await once(response, 'close');
  expect(response.destroyed).toBe(true);
});
