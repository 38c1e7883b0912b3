import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getMimeType } from 'hono/utils/mime';
import { listen, type Listening } from '../listen.ts';

/** Serves a folder on a free loopback port. Dotfiles, and links that lead out of the folder, are never served. */
export async function serveStatic(folder: string): Promise<Listening> {
  const root = await fs.promises.realpath(folder);
  const server = http.createServer((request, response) => {
    respond(root, request, response).catch(() => response.destroy());
  });
  return listen(server, 0);
}

async function respond(root: string, request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
  const { pathname, search } = new URL(`http://preview${request.url}`);
  const wanted = decodePath(pathname);
  const names = wanted.endsWith('/') ? [`${wanted}index.html`] : [wanted, `${wanted}.html`];
  for (const name of names) {
    const file = await findFile(root, name);
    if (file) return send(response, 200, file);
  }
  if (!wanted.endsWith('/') && (await findFile(root, `${wanted}/index.html`))) {
    response.writeHead(302, { location: `${pathname.replace(/^\/+/, '/')}/${search}` }).end();
    return;
  }
  const page = await findFile(root, '404.html');
  if (page) return send(response, 404, page);
  response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
}

function decodePath(pathname: string): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}

async function findFile(root: string, name: string): Promise<string | null> {
  const file = await fs.promises.realpath(path.join(root, name)).catch(() => null);
  if (!file) return null;
  const below = path.relative(root, file);
  // A path that leaves the folder starts with "..", so the test for dotfiles refuses it too.
  if (path.isAbsolute(below) || below.split(path.sep).some((part) => part.startsWith('.'))) return null;
  return (await fs.promises.stat(file)).isFile() ? file : null;
}

function send(response: http.ServerResponse, status: number, file: string): Promise<void> {
  response.writeHead(status, {
    'content-type': getMimeType(file.toLowerCase()) ?? 'application/octet-stream',
    'cache-control': 'no-store',
  });
  return pipeline(fs.createReadStream(file), response);
}
