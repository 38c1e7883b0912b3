import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { gapCache, pruneGapCache } from '../../../server/analyze/gap-cache.ts';
import { tempFolder } from '../../support/folders.js';

test('assessments older than a month are removed, and newer ones are kept', async () => {
  const folder = tempFolder();
  const cache = gapCache(folder, { commit: 'a', prefix: '', engine: 'built-in', budget: null });
  await cache.put('Old', { verdict: 'met' });
  fs.utimesSync(path.join(folder, fs.readdirSync(folder)[0]), 0, 0);
  await cache.put('New', { verdict: 'missing' });
  await pruneGapCache(folder, Date.now());
  expect([await cache.get('Old'), await cache.get('New')]).toEqual([null, { verdict: 'missing' }]);
});
