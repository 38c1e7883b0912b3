// The floor: it stores nothing, checks nothing, and writes bytes that are ready, from one buffer.
import fs from 'node:fs';
import http from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { answerBench } from './answer-bench.js';
import { EVENTS, EVENTS_PER_APPEND } from './events.js';

const log = fs.readFileSync(process.argv[2] ?? '');
const cuts = [0];
for (let seq = 2; seq <= EVENTS; seq += EVENTS_PER_APPEND) cuts.push(log.indexOf(`id: ${seq}\n`, cuts.at(-1)));
const [opening = log, ...appends] = cuts.map((cut, index) => log.subarray(cut, cuts[index + 1]));

/** @type {http.ServerResponse[]} */
const followers = [];

const server = http.createServer((request, response) => {
  const live = request.url?.includes('/fresh/');
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(live ? opening : log);
  if (live) followers.push(response);
});
server.listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`);
});

answerBench(async () => {
  const responses = followers.splice(0);
  for (const bytes of appends) {
    for (const response of responses) response.write(bytes);
    await nextTurn();
  }
});
