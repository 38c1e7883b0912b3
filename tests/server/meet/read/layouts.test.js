import { expect, test } from 'vitest';
import { expected, fixture, merged, pdfOf, read, wordOf } from './support.js';

const named = (kind) => Object.keys(expected).filter((name) => expected[name].kind === kind);
const linesOf = (name) =>
  fixture(name)
    .toString()
    .replace(/^\ufeff/, '')
    .split(/\r?\n/);

test.each(named(undefined))('reads every turn of %s', async (name) => {
  const { turns, participants, kind } = await read(fixture(name));
  expect(merged(turns)).toEqual(merged(expected[name].turns));
  expect({ participants, kind }).toEqual({ participants: expected[name].participants });
});

test.each(named('notes'))('keeps every line of the notes in %s', async (name) => {
  const { turns, ...rest } = await read(fixture(name));
  expect(rest).toMatchObject({ kind: 'notes', title: 'Website review', participants: [] });
  expect(turns.map((turn) => turn.text)).toEqual(
    linesOf(name)
      .map((line) => line.trimEnd())
      .filter(Boolean),
  );
});

test.each([
  ['teams-new.docx', '2026-03-10'],
  ['meet-transcript.txt', '2026-03-10'],
  ['meet-gemini.md', '2026-03-10'],
  ['fireflies-api.json', '2026-03-10'],
  ['plain-notes.md', '2026-03-10'],
  ['granola-transcript.txt', 'Mar 10'],
])('finds the title and date of %s', async (name, date) => {
  expect(await read(fixture(name))).toMatchObject({ title: 'Website review', date });
});

const PASTED = [
  'teams-download.vtt',
  'stream-classic.vtt',
  'webex.vtt',
  'otter.srt',
  'otter.txt',
  'teams-pane-paste.txt',
  'fireflies.csv',
];

test.each(PASTED)('reads %s the same from Word, from a PDF and under a title', async (name) => {
  const { turns } = await read(fixture(name));
  const lines = linesOf(name);
  expect((await read(await wordOf(lines.join('\n')))).turns).toEqual(turns);
  expect((await read(pdfOf(lines.filter(Boolean)))).turns).toEqual(turns);
  const titled = await read(['Site check', 'Date: 01/02/2026', '', ...lines].join('\n'));
  expect(titled).toMatchObject({ title: 'Site check', date: '01/02/2026', turns });
});

test('says when it leaves out the notes above a transcript', async () => {
  expect((await read(fixture('meet-gemini.txt'))).notices[0]).toMatch(/of notes above the transcript/);
});

test('keeps a sentence that comes before the first name', async () => {
  const { turns } = await read('The footer must go.\nOla: Agreed.\nNote: by Friday.\nBea: Fine.');
  expect(turns.map((turn) => turn.text)).toEqual(['The footer must go.', 'Agreed. Note: by Friday.', 'Fine.']);
});

test('counts saved captions from the first, across midnight', async () => {
  const { turns } = await read('[Ola] 23:59:58\nReady?\n\n[HQ: Room 4] 00:00:03\nYes.');
  expect(turns[1]).toEqual({ speaker: 'HQ: Room 4', start: 5, text: 'Yes.' });
});

test('reads JSON in a code fence, and dialogue with terminal colours', async () => {
  const turns = [{ speaker: 'Ola', start: null, text: 'Ready.' }];
  expect((await read(`\`\`\`json\n// exported\n${JSON.stringify(turns)}\n\`\`\`\n`)).turns).toEqual(turns);
  expect((await read('\x1b[32mOla: Ready.\x1b[0m'.padEnd(400))).turns).toEqual(turns);
});

test('says when a label could have been a speaker', async () => {
  const { participants, notices } = await read('Ola: Two fixes.\nPricing page: new table.\nBea: Fine.');
  expect(participants).toEqual(['Ola', 'Bea']);
  expect(notices).toEqual(['Read as speech, not as a speaker: “Pricing page:”']);
});

test.each([
  '[10:02 AM] jun: hi\n[10:03 AM] marta: add export',
  '12/03/2026, 10:02 - jun: hi\n12/03/2026, 10:03 - marta: add export',
])('reads a chat log with times of day: %#', async (log) => {
  expect((await read(log)).turns).toEqual([
    { speaker: 'jun', start: 0, text: 'hi' },
    { speaker: 'marta', start: 60, text: 'add export' },
  ]);
});
