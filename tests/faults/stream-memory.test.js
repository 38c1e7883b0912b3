import { once } from 'node:events';
import net from 'node:net';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { openDatabase } from '../../server/runs/database/database.ts';
import { RunStore } from '../../server/runs/run-store.ts';
import { apiClient, eventsOf } from '../support/api-client.js';
import { tempFolder } from '../support/folders.js';
import { startServerProcess } from '../support/meetloop.js';

const PROBE = new URL('../support/process-probe.js', import.meta.url);
const BIG_EVENTS = 200;
const BIG_EVENT = { name: 'log:entry', payload: { source: 'build', message: 'x'.repeat(200_000) } };

// The probe answers a signal that Windows does not have.
describe.skipIf(process.platform === 'win32')('a real server', () => {
  let server, api, database, store;

  beforeAll(async () => {
    const data = tempFolder();
    server = await startServerProcess([], { data, env: { NODE_OPTIONS: `--expose-gc --import ${PROBE}` } });
    api = apiClient(server);
    await api.json('GET', '/api/runs');
    await held();
    database = await openDatabase(data);
    store = new RunStore(database);
  });
  afterAll(async () => {
    await database.destroy();
    await server.stop();
  });

  async function held() {
    server.child.kill('SIGUSR2');
    return JSON.parse((await once(server.child.stdout, 'data'))[0]);
  }

  const subscriptionsBecome = (count) =>
    vi.waitFor(async () => expect((await held()).subscriptions).toBe(count), { timeout: 30_000, interval: 200 });

  function newRun() {
    const transcript = { title: 'Review', date: null, participants: [], turns: [] };
    return store.create({ name: 'review.txt', repo: null, original: Buffer.from('-'), transcript });
  }

  /** A connection that has asked for the run's stream, and reads no more than fits its small buffer. */
  async function ask(run, { method = 'GET', after = 0 } = {}) {
    const { host, hostname, port } = new URL(server.url);
    const socket = net.connect(port, hostname);
    const head = `Host: ${host}\r\nAuthorization: Bearer ${server.token}\r\nLast-Event-ID: ${after}`;
    await new Promise((sent) => socket.write(`${method} /api/runs/${run}/events HTTP/1.1\r\n${head}\r\n\r\n`, sent));
    return socket;
  }

  test('holds little for readers that have stopped, and still gives a slow one every event', async () => {
    const run = await newRun();
    const append = () => store.log.append({ runId: run, events: Array(BIG_EVENTS / 2).fill(BIG_EVENT) });
    await append();
    const before = await held();
    const stalled = await Promise.all(Array.from({ length: 10 }, (_, index) => ask(run, { after: index * 5 })));
    await Promise.all(stalled.map((socket) => once(socket, 'readable')));
    const slow = await api.request('GET', `/api/runs/${run}/events`);
    await append();

    // By the time that one reader has had it all, the server has sent the others whatever it is going to.
    await (await api.request('GET', `/api/runs/${run}/events?live=false`)).body.pipeTo(new WritableStream());
    // The log is 40 MB, and each reader has some 30 MB to go. The pages that all share come to 16 MB.
    expect((await held()).megabytes - before.megabytes).toBeLessThan(30);

    let seq = 0;
    for await (const { id } of eventsOf(slow)) {
      expect(id).toBe((seq += 1));
      if (id > BIG_EVENTS) break;
    }
    expect(seq).toBe(BIG_EVENTS + 1);
    for (const socket of stalled) socket.destroy();
    await subscriptionsBecome(0);
    await vi.waitFor(async () => expect((await held()).megabytes - before.megabytes).toBeLessThan(5), {
      timeout: 30_000,
      interval: 500,
    });
  });

  test('frees the subscription of a response that is closed, even before its first byte, and takes none for HEAD', async () => {
    const run = await newRun();
    const head = await ask(run, { method: 'HEAD' });
    expect(String((await once(head, 'data'))[0])).toMatch(/200 OK.*text\/event-stream/s);
    expect((await held()).subscriptions).toBe(0);
    head.destroy();

    for (let reader = 0; reader < 20; reader++) (await ask(run))[reader % 2 ? 'destroy' : 'resetAndDestroy']();
    const reader = await ask(run);
    await once(reader, 'data');
    await subscriptionsBecome(1);
    reader.destroy();
    await subscriptionsBecome(0);
  });

  test('passes on what another process appends, and closes the stream when the run is deleted', async () => {
    const run = await newRun();
    const ids = [];
    for await (const { id } of eventsOf(await api.request('GET', `/api/runs/${run}/events`))) {
      ids.push(id);
      await (id === 1 ? store.log.append({ runId: run, events: [BIG_EVENT] }) : store.delete(run));
    }
    expect(ids).toEqual([1, 2]);
    await subscriptionsBecome(0);
  });
});
