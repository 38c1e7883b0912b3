import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../server/runs/database/migrations.ts';
import { MEETING } from '../support/library-site.js';
import {
  backupsIn,
  copyOf,
  dataFolder,
  digestOf,
  execute,
  failToServe,
  query,
  serveFolder,
} from '../support/storage.js';

const NEXT_RELEASE = { NODE_OPTIONS: `--import=${new URL('../support/further-migration.js', import.meta.url)}` };
const FORMAT = MIGRATIONS.length;

const fileIn = (data) => path.join(data, 'meetloop.db');
const contentOf = (file) => ['format', 'runs', 'events'].map((table) => query(file, `select * from ${table}`));

// The server is killed, so its run is in the write-ahead log alone, where a copy of the file would miss it.
let killed, upgraded, run, content;
beforeAll(async () => {
  const api = await serveFolder((killed = dataFolder()));
  run = await api.snapshot(await api.createRun(MEETING));
  await api.stop('SIGKILL');
  content = contentOf(fileIn(copyOf(killed)));
});

test('backs up once, log included, when two servers of the next release start together', async () => {
  const data = copyOf(killed);
  const servers = await Promise.all([1, 2].map(() => serveFolder(data, NEXT_RELEASE)));
  const snapshots = await Promise.all(servers.map((api) => api.snapshot(run.id)));
  await Promise.all(servers.map((api) => api.stop('SIGKILL')));
  upgraded = copyOf(data);

  expect(snapshots).toEqual([run, run]);
  expect(query(fileIn(data), 'select label from runs')).toEqual([{ label: 'migrated' }]);
  expect(backupsIn(data)).toEqual([expect.stringContaining(`format-${FORMAT}-`)]);
  expect(contentOf(backupsIn(data)[0])).toEqual(content);
});

test('refuses to migrate under an older Meetloop that is still running', async () => {
  const data = copyOf(killed);
  const older = await serveFolder(data);
  onTestFinished(() => older.stop('SIGKILL'));
  const { code, stderr } = await failToServe(data, NEXT_RELEASE);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/an older Meetloop has it open[^]*Stop that server/)]);
  expect(query(fileIn(data), 'select * from format')).toEqual(content[0]);
  expect(await older.snapshot(run.id)).toEqual(run);
});

test.each([
  ['fails', 'throw', /Could not bring .* to format \d+: The second half went wrong[^]*Nothing was changed/],
  ['is killed', 'kill', /^$/],
])('leaves the database as it was when a migration %s halfway', async (_, how, said) => {
  const data = copyOf(killed);
  const { code, stderr } = await failToServe(data, { ...NEXT_RELEASE, FAIL_HALFWAY: how });
  expect(code).not.toBe(0);
  expect(stderr).toMatch(said);
  expect(contentOf(fileIn(data))).toEqual(content);
  expect(backupsIn(data).map(contentOf)).toEqual([content]);
});

test('refuses to migrate when the backup cannot be made', async () => {
  const data = copyOf(killed);
  fs.writeFileSync(path.join(data, 'backups'), 'in the way');
  const { code, stderr } = await failToServe(data, NEXT_RELEASE);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/could not be backed up first[^]*Nothing was changed/)]);
  expect(contentOf(fileIn(data))).toEqual(content);
});

test('writes nothing to a newer database, not even its journal mode', async () => {
  const data = copyOf(killed);
  execute(fileIn(data), `insert into format values (${FORMAT + 1}); pragma journal_mode = delete`);
  const before = [digestOf(fileIn(data)), fs.readdirSync(data)];
  const { code, stderr } = await failToServe(data);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/newer Meetloop[^]*Update Meetloop/)]);
  expect([digestOf(fileIn(data)), fs.readdirSync(data)]).toEqual(before);
});

test('leaves alone the write-ahead log of a newer Meetloop that was killed', async () => {
  const data = upgraded;
  const digests = () => [fileIn(data), `${fileIn(data)}-wal`].map(digestOf);
  const before = digests();
  expect((await failToServe(data)).stderr).toContain('newer Meetloop');
  expect(digests()).toEqual(before);
});
