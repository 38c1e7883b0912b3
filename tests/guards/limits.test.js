import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { constants, deflateRawSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../server/limits.ts';
import { pdfAround, zipOf } from '../server/meet/read/support.js';
import { apiClient } from '../support/api-client.js';
import { startServerProcess } from '../support/meetloop.js';
import { rawRequest } from './raw-request.js';

const MB = 2 ** 20;

let server, api, run;
beforeAll(async () => {
  server = await startServerProcess([], { env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  api = apiClient(server);
  run = await api.createRun('Ada: We need to add a search box to the home page.\nBen: Yes, agreed.');
});
afterAll(() => server.stop());

const post = (path, write, headers) =>
  rawRequest(server.url, {
    method: 'POST',
    path,
    headers: { authorization: `Bearer ${server.token}`, 'content-type': 'application/json', ...headers },
    write,
  });
const upload = (bytes) => api.json('POST', '/api/runs', { transcript: { base64: bytes.toString('base64') } });
const naming = (limit) => ({
  status: 413,
  error: { message: expect.stringContaining(limit), remedy: expect.stringMatching(/\w/) },
});

/** A zlib stream of that many 16 MB blocks of spaces, made without holding them. */
function zippedSpaces(blocks) {
  const block = deflateRawSync(Buffer.alloc(16 * MB, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(blocks).fill(block), Buffer.from([3, 0])]);
}

test.each([
  ['/api/analyze-gaps', 4],
  ['/api/runs', 50],
  ['/api/runs/import', 200],
])('refuses a body for %s by its stated length, before any of it comes', async (path, most) => {
  const answer = await post(path, (request) => request.flushHeaders(), { 'content-length': most * MB + 1 });
  expect(answer).toMatchObject(naming(`${most} MB`));
});

test.each([
  ['/api/analyze-gaps', 4],
  ['/api/runs', 50],
])('refuses a chunked body for %s without waiting for its end', async (path, most) => {
  expect(await post(path, (request) => request.write(Buffer.alloc(most * MB + 1, ' ')))).toMatchObject(
    naming(`${most} MB`),
  );
});

test('gets its refusal to a client that reads nothing until it has sent everything', async () => {
  const { host, hostname, port } = new URL(server.url);
  const socket = net.connect(port, hostname).pause();
  onTestFinished(() => socket.destroy());
  const head = [
    'POST /api/runs/import HTTP/1.1',
    `Host: ${host}`,
    `Authorization: Bearer ${server.token}`,
    `Content-Length: ${201 * MB}`,
    'Connection: close',
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n`);
  const piece = Buffer.alloc(MB, ' ');
  for (let sent = 0; sent < 201; sent += 1) if (!socket.write(piece)) await once(socket, 'drain');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 413[^]*"archive-too-large"/);
});

test('refuses JSON that is too deep or holds too much, before parsing it', async () => {
  for (const path of ['/api/analyze-gaps', '/api/runs', '/api/runs/import'])
    expect(await post(path, (request) => request.end('['.repeat(MB)))).toMatchObject(naming('64 levels'));
  expect(await post('/api/runs', (request) => request.end(`[${'{},'.repeat(8 * MB)}{}]`))).toMatchObject(
    naming('500,000 JSON values'),
  );
});

test.each([
  ['one byte too long', () => Buffer.alloc(25 * MB + 1, 'a'), '25 MB'],
  ['a Word file that swells', () => zipOf({ 'word/document.xml': Buffer.alloc(26 * MB) }), 'unzipped, is over'],
  ['a PDF that swells to 3 GB', () => pdfAround(zippedSpaces(200), '/Filter/FlateDecode'), 'unzipped, is over'],
  ['JSON nested too deeply', () => Buffer.from('{"a":'.repeat(1e5)), '64 levels'],
])('refuses a transcript that is %s, and makes no run', async (_, make, limit) => {
  expect(await upload(await make())).toMatchObject(naming(limit));
  expect((await api.json('GET', '/api/runs')).runs).toHaveLength(1);
});

test('refuses a list of more ids than a run can hold', async () => {
  const ids = Array.from({ length: LIMITS.requirements + 1 }, (_, at) => `R${at + 1}`);
  const items = ids.map((id) => ({ id, agent: 'local', revision: 1 }));
  for (const [path, body] of [
    ['/api/analyze-gaps', { run, ids }],
    ['/api/dispatch', { run, items }],
    [`/api/runs/${run}/reviews`, { decision: 'accept', items }],
    [`/api/runs/${run}/edits`, { action: 'set-status', status: 'dropped', seen: items }],
  ])
    expect(await api.json('POST', path, body)).toMatchObject(naming('20,000 requirements'));
});

test('opens a thousand streams from one address, refuses the next, and has room again when one closes', async () => {
  const requests = [];
  onTestFinished(() => requests.forEach((request) => request.destroy()));
  const open = async () => {
    const request = http.get(`${server.url}/api/runs/${run}/events?after=999`, {
      headers: { authorization: `Bearer ${server.token}` },
      agent: false,
    });
    requests.push(request.on('error', () => {}));
    return (await once(request, 'response'))[0].statusCode;
  };
  while (requests.length < LIMITS.openStreams)
    expect(new Set(await Promise.all(Array.from({ length: 200 }, open)))).toEqual(new Set([200]));

  const before = await api.snapshot(run);
  expect(await post('/api/extract', (request) => request.end(JSON.stringify({ run })))).toMatchObject({
    status: 429,
    headers: { 'retry-after': '1' },
    error: { message: expect.stringContaining('1,000 open streams') },
  });
  expect(await api.snapshot(run)).toEqual(before);
  requests[0].destroy();
  await expect.poll(open, { timeout: 30_000 }).toBe(200);
}, 180_000);

test('accepts a transcript of exactly 25 MB, and can stop its extraction', async () => {
  const remark = 'I looked at the billing page yesterday, and it took ages to load. '.repeat(8);
  const talk = `Ada Okafor: ${remark}\nBen Ruiz: ${remark}\n`;
  const { status, id } = await upload(Buffer.alloc(LIMITS.transcriptBytes, talk));
  expect(status).toBe(201);
  await api.json('POST', `/api/runs/${id}/cancel`);
  expect((await api.stream('GET', `/api/analyze?run=${id}`)).at(-1).name).toBe('job:cancelled');
  const { turns } = await api.json('GET', `/api/runs/${id}/transcript`);
  expect(turns.length).toBeGreaterThanOrEqual(Math.floor(LIMITS.transcriptBytes / talk.length) * 2);
}, 180_000);

test.runIf(process.platform === 'linux')('stays within 700 MB through all of that', () => {
  const peak = /VmHWM:\s+(\d+) kB/.exec(fs.readFileSync(`/proc/${server.child.pid}/status`, 'utf8'))[1];
  expect(peak / 1024).toBeLessThan(700);
});

test.each([
  ['values', () => `[${'{},'.repeat(3_000_000)}{}]`],
  ['text', () => Buffer.alloc(80 * MB, ' ')],
])('refuses an import whose %s would not fit in the memory that Node was given', async (_what, body) => {
  expect(await post('/api/runs/import', (request) => request.end(body()))).toMatchObject(naming('256 MB of memory'));
});

test('refuses an import with more different keys than any run has', async () => {
  const body = `{${Array.from({ length: 1_200_000 }, (_, index) => `"k${index}":0`).join(',')}}`;
  expect(await post('/api/runs/import', (request) => request.end(body))).toMatchObject(naming('200,000 different'));
});
