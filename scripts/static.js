import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import readline from 'node:readline';
import { parseArgs } from 'node:util';
import { forwardHangUps } from './forward-hang-ups.js';
import { ensurePackages } from './setup/ensure-packages.js';
import { MEETLOOP, PROJECT, quit, returnToUsersFolder } from './setup/project.js';

const HOST = '127.0.0.1';
const USAGE = 'Usage: npm run static -- [--port N] [--data DIR] [--config FILE] [--repo DIR]';

const { wantedPort, apiArgs } = readArguments();
returnToUsersFolder('static');
ensurePackages({ dev: true });

// The API must be told the page's origin, and the proxy the API's, so hold the page's port while the API starts.
const holder = net.createServer((socket) => socket.destroy());
await listen(holder, wantedPort);
const { port } = /** @type {net.AddressInfo} */ (holder.address());
const { origin } = new URL(`http://${HOST}:${port}`);

const apiLink = await startApi(['--no-open', '--port', '0', '--allow-origin', origin, ...apiArgs]);

// http-server reads a deprecated field of every response, which a user can do nothing about.
process.noDeprecation = true;

/** @type {{ createServer(options: object): { server: net.Server } }} */
const httpServer = createRequire(import.meta.url)('http-server');
const { server } = httpServer.createServer({
  root: path.join(PROJECT, 'public'),
  cache: -1,
  showDir: 'false',
  proxy: apiLink.origin,
  headers: await safeHeadersOf(apiLink),
  before: [refuseOtherNames, forwardHangUps],
});
await once(holder.close(), 'close');
await listen(server, port);
console.log(`${origin}/${apiLink.hash}`);

/** @returns {{ wantedPort: number, apiArgs: string[] }} */
function readArguments() {
  const text = /** @type {const} */ ({ type: 'string' });
  try {
    const { values } = parseArgs({ options: { port: text, data: text, config: text, repo: text } });
    const { port = '8080', ...rest } = values;
    if (!/^\d+$/.test(port) || Number(port) > 65535) quit(`"${port}" is not a port from 0 to 65535.`, USAGE, 2);
    return { wantedPort: Number(port), apiArgs: Object.entries(rest).flatMap(([name, value]) => [`--${name}`, value]) };
  } catch (error) {
    return quit(error instanceof Error ? error.message : String(error), USAGE, 2);
  }
}

/**
 * @param {net.Server} server
 * @param {number} port
 * @returns {Promise<void>}
 */
async function listen(server, port) {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    quit(
      code === 'EADDRINUSE' ? `Port ${port} is already in use.` : `Port ${port} cannot be used (${code}).`,
      'Choose another with "npm run static -- --port N". Port 0 picks a free one.',
      2,
    );
  }
}

/**
 * Starts the API, ties its life to this process both ways, and returns its start-up link.
 * @param {string[]} args
 * @returns {Promise<URL>}
 */
function startApi(args) {
  const api = spawn(process.execPath, [MEETLOOP, 'serve', ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => api.kill());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => api.kill());
  api.once('exit', (code, signal) => {
    if (api.killed || code === 0) process.exit(0);
    // The API has given its own reason if it had the chance.
    if (code !== null) process.exit(code);
    quit(`The API was ended by ${signal}, so the page has stopped too.`, 'Run "npm run static" again.');
  });

  return new Promise((resolve) => {
    readline.createInterface({ input: api.stdout }).on('line', (line) => {
      const link = /http:\/\/127\.0\.0\.1:\d+\/\S*/.exec(line);
      if (link) resolve(new URL(link[0]));
    });
  });
}

/**
 * The content policy and its companions, as the API's own server sends them.
 * @param {URL} api
 * @returns {Promise<Record<string, string>>}
 */
async function safeHeadersOf(api) {
  const { headers } = await fetch(new URL('/api/health', api), { method: 'HEAD' });
  const names = ['content-security-policy', 'x-content-type-options', 'x-frame-options', 'referrer-policy'];
  return Object.fromEntries(names.map((name) => [name, headers.get(name) ?? '']));
}

/**
 * The proxy replaces the Host header, so the API cannot see that a site has pointed its own name at this machine.
 * @param {import('node:http').IncomingMessage} request
 * @param {NodeJS.EventEmitter & { response: import('node:http').ServerResponse }} reply
 * @returns {void}
 */
function refuseOtherNames(request, reply) {
  if (/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) reply.emit('next');
  else reply.response.writeHead(403, { 'Content-Type': 'text/plain' }).end(`Open ${origin}/ instead.\n`);
}
