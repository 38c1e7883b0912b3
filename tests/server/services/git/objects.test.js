import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BlobReader, listTree } from '../../../../server/services/git/objects.ts';
import { commitFiles, tempRepo } from '../../../support/folders.js';

async function readAll(root, blobs) {
  const reader = new BlobReader(root);
  const contents = await Promise.all(blobs.map((blob) => reader.read(blob))).finally(() => reader.close());
  return contents.map(String);
}

test('reads the ordinary files below a folder, whatever their names and sizes', async () => {
  const large = 'line\n'.repeat(50_000);
  const root = tempRepo({ '[a]/é "x".txt': large, '[a]/empty': '', 'a/other': 'no' });
  fs.symlinkSync('empty', `${root}/[a]/link`);
  const { files } = await listTree(root, commitFiles(root, {}), ['[a]/']);
  expect(files.map(({ path }) => path)).toEqual(['[a]/empty', '[a]/é "x".txt']);
  expect(
    await readAll(
      root,
      files.map(({ blob }) => blob),
    ),
  ).toEqual(['', large]);
});

test('explains an object that git does not have', async () => {
  await expect(readAll(tempRepo({ a: 'a' }), ['1'.repeat(40)])).rejects.toMatchObject({ code: 'source-unreadable' });
});
