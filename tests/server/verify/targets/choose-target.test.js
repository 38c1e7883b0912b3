import { expect, test } from 'vitest';
import { chooseTarget } from '../../../../server/verify/targets/choose-target.ts';
import { tempRepo } from '../../../support/folders.js';

const APP = { 'package.json': '{"scripts": {"start": "serve"}}' };
const ASKS = 'preview-choice-needed';

test.each([
  ['serves the one obvious folder', { 'public/index.html': '' }, 'public'],
  ['serves a plain site that has a start script', { ...APP, 'index.html': '<script src="a.js"></script>' }, '.'],
  ['does not pick between two folders', { 'public/index.html': '', 'docs/index.html': '' }, ASKS],
  ['does not take an app’s template for its site', { ...APP, 'public/index.html': '' }, ASKS],
])('unattended, %s', async (_, files, expected) => {
  const root = tempRepo(files);
  const repo = { root, path: root, prefix: '', name: 'shop' };
  const choosing = chooseTarget({ log() {} }, repo, { commit: 'HEAD', unattended: true });
  expect(await choosing.then(({ folder }) => folder).catch(({ code }) => code)).toBe(expected);
});
