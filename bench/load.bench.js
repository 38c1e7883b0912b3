/** @import { Figure } from './harness.js' */
/** @import { Server } from './load/server-process.js' */
import fs from 'node:fs';
import path from 'node:path';
import { median, ratio } from './harness.js';
import { EVENTS } from './load/events.js';
import { startBare, startMeetloop, TOKEN } from './load/server-process.js';
import { storeRuns } from './load/stored-runs.js';
import { subscribe } from './load/subscribers.js';
import { scratchFolder } from './scratch.js';

/** @typedef {{ clock: number, cpu: number }} Round */

const SUBSCRIBERS = 200;
const ROUNDS = 3;

/** @returns {Promise<Figure[]>} */
export async function measure() {
  const data = scratchFolder();
  /** @type {Server[]} */
  const servers = [];
  try {
    const { stored, fresh } = await storeRuns(data, ROUNDS + 1);
    const meetloop = await startMeetloop(data);
    servers.push(meetloop);
    const headers = { authorization: `Bearer ${TOKEN}` };
    const log = await (await fetch(`${meetloop.origin}/api/runs/${stored}/events?live=false`, { headers })).text();
    fs.writeFileSync(path.join(data, 'log.txt'), log);
    const bare = await startBare(path.join(data, 'log.txt'));
    servers.push(bare);

    const length = Buffer.byteLength(log);
    const replay = await compare('a stored log', meetloop, bare, (server) => round(server, stored, length, false));
    const live = await compare('a log as it is written', meetloop, bare, (server) =>
      round(server, server === meetloop ? (fresh.pop() ?? '') : 'fresh', length, true),
    );
    const detail = `${SUBSCRIBERS} subscribers each got ${EVENTS} events, ${(length / 1e6).toFixed(1)} MB, in order`;
    const { peakMegabytes } = await meetloop.usage();
    return [replay, live, { name: 'peak memory of the server', value: peakMegabytes, limit: 300, unit: 'MB', detail }];
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/**
 * The servers take turns, after one round each to warm up. Half the rate is twice the time.
 * @param {string} name
 * @param {Server} meetloop
 * @param {Server} bare
 * @param {(server: Server) => Promise<Round>} play
 * @returns {Promise<Figure>}
 */
async function compare(name, meetloop, bare, play) {
  /** @type {{ ours: Round, floor: Round }[]} */
  const rounds = [];
  for (let turn = 0; turn <= ROUNDS; turn++) rounds.push({ ours: await play(meetloop), floor: await play(bare) });
  /** @type {(side: 'ours' | 'floor', measure: keyof Round) => number} */
  const middle = (side, measure) => median(rounds.slice(1).map((pair) => pair[side][measure]));
  const figure = ratio(`sending ${name}, against bare node:http`, middle('ours', 'clock'), middle('floor', 'clock'), 2);
  const cpu = `${middle('ours', 'cpu').toFixed(0)} ms against ${middle('floor', 'cpu').toFixed(0)} ms`;
  return { ...figure, detail: `${figure.detail}; server CPU ${cpu}` };
}

/**
 * @param {Server} server
 * @param {string} runId
 * @param {number} length
 * @param {boolean} live
 * @returns {Promise<Round>}
 */
async function round(server, runId, length, live) {
  const before = await server.usage();
  const start = performance.now();
  const { opened, finished, check } = subscribe(`${server.origin}/api/runs/${runId}/events`, SUBSCRIBERS, length);
  await Promise.all([finished, opened.then(() => live && server.append(runId))]);
  const clock = performance.now() - start;
  const { cpu } = await server.usage();
  check();
  return { clock, cpu: cpu - before.cpu };
}
