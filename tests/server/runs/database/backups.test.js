import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openDatabase } from '../../../../server/runs/database/database.ts';
import { RunStore } from '../../../../server/runs/run-store.ts';
import { tempFolder, writeFiles } from '../../../support/folders.js';
import { backupsIn, query } from '../../../support/storage.js';

const HOUR_MS = 3_600_000;
const SEED = { name: 'a.txt', repo: null, original: Buffer.from('a'), transcript: { turns: [] } };

afterEach(() => vi.useRealTimers());

test('backs up once a day while it runs, keeps three days, and keeps every backup from before a migration', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'], now: new Date('2030-01-01T22:30Z') });
  const data = writeFiles(tempFolder(), { 'backups/format-1-20200101T000000000Z.db': '' });
  const database = await openDatabase(data);
  const daily = () => backupsIn(data).filter((file) => path.basename(file).startsWith('daily'));
  vi.advanceTimersByTime(25 * HOUR_MS);
  expect(daily()).toEqual([]);

  for (let day = 1; day <= 4; day++) {
    await new RunStore(database).create(SEED);
    vi.advanceTimersByTime(24 * HOUR_MS);
  }
  await database.destroy();
  expect(daily().map((file) => query(file, 'select id from runs').length)).toEqual([2, 3, 4]);
  expect(fs.readdirSync(path.join(data, 'backups'))).toHaveLength(4);
});
