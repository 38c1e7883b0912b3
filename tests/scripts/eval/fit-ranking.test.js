import { execa } from 'execa';
import { expect, test } from 'vitest';
import { cleanEnv, tempFolder, writeFiles } from '../../support/folders.js';

test('reads the meetings, and asks for more when there are too few to cross-validate', async () => {
  const folder = writeFiles(tempFolder(), {
    'a.vtt': 'WEBVTT\n\n00:01.000 --> 00:04.000\n<v Ana>We need to remove the fax field.</v>\n',
    'a.gold.json': JSON.stringify({ decisions: [{ text: 'No fax.', spans: [{ start: 2, end: 3 }] }] }),
  });
  const options = { env: cleanEnv(), extendEnv: false, reject: false };
  const { exitCode, stderr } = await execa(process.execPath, ['scripts/eval/fit-ranking.js', folder], options);
  expect([exitCode, stderr]).toEqual([2, 'Found 1 series of meetings. Bring at least 6.']);
});
