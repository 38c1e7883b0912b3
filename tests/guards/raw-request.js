import http from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * Calls a server that the test started, in ways that fetch will not: with any Host header, or with a body that
 * `write` sends in chunks and need never finish.
 */
export function rawRequest(url, { method = 'GET', path, headers = {}, write = (request) => request.end() }) {
  return new Promise((resolve, reject) => {
    const request = http.request(url, { method, path, headers, agent: false }, async (response) => {
      const body = await text(response);
      request.destroy();
      const isJson = body && response.headers['content-type']?.includes('json');
      resolve({ ...(isJson ? JSON.parse(body) : { body }), status: response.statusCode, headers: response.headers });
    });
    write(request.on('error', reject));
  });
}
