// A preview command that a test can hold up, through files in the folder that it is given.
// It does not listen while `closed` exists. While `pages` exists, it answers only that many pages.
// It counts pages in `asked`, and writes `held` when it is held up.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const gate = (name) => path.join(process.argv[2], name);
let pages = 0;

while (fs.existsSync(gate('closed'))) {
  fs.writeFileSync(gate('held'), '');
  await pause(20);
}
http
  .createServer((request, response) => {
    if (request.headers['sec-fetch-dest'] === 'document') {
      fs.writeFileSync(gate('asked'), String(++pages));
      const most = fs.existsSync(gate('pages')) ? Number(fs.readFileSync(gate('pages'), 'utf8')) : Infinity;
      if (pages > most) return fs.writeFileSync(gate('held'), '');
    }
    const file = request.url === '/' ? 'index.html' : path.basename(request.url);
    if (!file.endsWith('.html') || !fs.existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': 'text/html' }).end(fs.readFileSync(file));
  })
  .listen(process.env.PORT, '127.0.0.1');
