import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { merge } from '../../../../server/services/git/merge.ts';
import { commitFiles, gitIn, tempRepo } from '../../../support/folders.js';

const BASE = '<a>Café</a> <a>Shop</a>\r\n<b>Help</b>\r\n';

async function mergeEdits(ours, theirs, byWord) {
  const repo = tempRepo({ 'a b.html': BASE });
  gitIn(repo, 'switch', '-c', 'theirs');
  const commit = commitFiles(repo, { 'a b.html': BASE.replace(...theirs) });
  gitIn(repo, 'switch', 'main');
  commitFiles(repo, { 'a b.html': BASE.replace(...ours) });
  const conflicts = await merge(repo, { commit, message: 'Merge', byWord });
  expect(gitIn(repo, 'status', '--porcelain')).toBe('');
  return { conflicts, text: fs.readFileSync(path.join(repo, 'a b.html'), 'utf8') };
}

test('joins wording changes on the same line, byte for byte', async () => {
  expect(await mergeEdits(['Café', 'Crêpes'], ['Shop', 'Our store'], true)).toEqual({
    conflicts: [],
    text: '<a>Crêpes</a> <a>Our store</a>\r\n<b>Help</b>\r\n',
  });
});

test('reports two changes to the same word, and undoes the merge', async () => {
  expect(await mergeEdits(['Shop', 'Buy'], ['Shop', 'Store'], true)).toEqual({
    conflicts: ['a b.html'],
    text: BASE.replace('Shop', 'Buy'),
  });
});

test('keeps to git’s own judgement unless asked to merge by word', async () => {
  expect((await mergeEdits(['Shop', 'Buy'], ['Help', 'Support'], false)).conflicts).toEqual(['a b.html']);
});
