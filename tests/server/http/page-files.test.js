import fs from 'node:fs';
import { Hono } from 'hono';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pageFiles } from '../../../server/http/page-files.ts';

const app = new Hono().use(...pageFiles());
const source = fs.readFileSync(new URL('../../../public/js/store.js', import.meta.url), 'utf8');
const get = (headers) => app.request('/js/store.js', { headers });

test.each([
  ['gzip, deflate, br, zstd', 'br', brotliDecompressSync],
  ['gzip, br;q=0', 'gzip', gunzipSync],
  ['identity', null, Buffer.from],
])('a browser that accepts "%s" gets the whole file, and can keep it', async (accepted, encoding, unpack) => {
  for (const response of [await get({ 'Accept-Encoding': accepted }), await get({ 'Accept-Encoding': accepted })]) {
    expect(response.headers.get('Content-Encoding')).toBe(encoding);
    expect(String(unpack(await response.arrayBuffer()))).toBe(source);
    const again = await get({ 'Accept-Encoding': accepted, 'If-None-Match': response.headers.get('ETag') });
    expect(again.status).toBe(304);
  }
});
