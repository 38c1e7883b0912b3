import http from 'node:http';
import path from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { markByTime, markByWords, total } from '../../../scripts/eval/marks.js';
import { cleanEnv, tempFolder, writeFiles } from '../../support/folders.js';

const evaluate = (...args) =>
  execa(process.execPath, ['scripts/eval/run.js', ...args], { env: cleanEnv(), extendEnv: false, reject: false });

test('scores both kinds of label, lists misses, and owns up when the model was not the one measured', async () => {
  const model = http.createServer((_, response) => response.writeHead(401).end('{}'));
  await new Promise((resolve) => model.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => model.close());
  const baseUrl = `http://127.0.0.1:${model.address().port}/v1`;
  const folder = writeFiles(tempFolder(), {
    'settings.json': JSON.stringify({ model: { provider: 'openai-compatible', name: 'small', baseUrl } }),
    'a.txt': 'Ana: We need to add a map to the contact page.\nBo: Agreed.\nAna: Thanks.\n',
    'a.gold.json': JSON.stringify({ agreed: [['map', 'contact'], ['invoice']], notAgreed: [] }),
    'b.vtt': 'WEBVTT\n\n00:01.000 --> 00:04.000\n<v Ana>We need to remove the fax field.</v>\n',
    'b.gold.json': JSON.stringify({ decisions: [{ text: 'No fax.', spans: [{ start: 2, end: 3 }] }] }),
  });
  const { stdout, stderr } = await evaluate(folder, '--verbose', '--config', path.join(folder, 'settings.json'));
  expect(stderr).toBe('');
  expect(stdout).toMatch(/Recall +0\.667\nPrecision +1\.000\nF1 +0\.800/);
  expect(stdout).toContain('a.txt missed: invoice');
  expect(stdout).toContain('a.txt fell back to the built-in engine');
});

test('says what to bring when a folder has no labels', async () => {
  const { exitCode, stderr } = await evaluate('meetings', tempFolder());
  expect(exitCode).toBe(2);
  expect(stderr).toContain('NAME.gold.json');
});

test('counts a rejected idea as a ghost and a repeat as an extra', () => {
  const offers = ['Add a map', 'Add the map', 'Add dark mode'].map((text) => ({ text, quotes: [] }));
  const marks = markByWords(offers, { agreed: [['map']], notAgreed: [['dark']] });
  expect(total([marks])).toMatchObject({ recall: 1, precision: 1 / 3, ghosts: 1 });
});

test('gives no credit for a decision that only a later quote touches', () => {
  const cues = [0, 5].map((start) => ({ start, end: start + 5 }));
  const marks = markByTime([{ text: 'Add a map', quotes: cues }], [{ text: 'A map.', spans: [cues[1]] }], cues);
  expect(marks).toMatchObject({ missed: ['A map.'], extra: ['Add a map'] });
});
