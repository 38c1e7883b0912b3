import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveStatic } from '../../../../server/services/previews/static-preview.ts';
import { tempFolder, writeFiles } from '../../../support/folders.js';

test('serves pages by their usual addresses, and never dotfiles or files outside', async () => {
  const folder = writeFiles(tempFolder(), {
    'outside.txt': 'outside',
    'site/index.html': 'home',
    'site/über uns.html': 'about',
    'site/docs/index.html': 'docs',
    'site/.env': 'secret',
    'site/.git/config': 'secret',
  });
  fs.symlinkSync(path.join(folder, 'outside.txt'), path.join(folder, 'site/link.txt'));
  const { url, stop } = await serveStatic(path.join(folder, 'site'));
  onTestFinished(stop);
  const read = (routes) => Promise.all(routes.map(async (route) => (await fetch(url + route)).text()));

  expect(await read(['', 'über uns.html', 'über uns', 'docs', 'docs/'])).toEqual([
    'home',
    'about',
    'about',
    'docs',
    'docs',
  ]);
  expect(new Set(await read(['.env', '.git/config', 'link.txt', '..%2Foutside.txt', '%']))).toEqual(
    new Set(['Not found']),
  );
});
