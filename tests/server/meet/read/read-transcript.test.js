import { expect, test } from 'vitest';
import { readTranscript } from '../../../../server/meet/read/read-transcript.ts';

const turnsOf = async (content) => (await readTranscript({ name: 'meeting', bytes: Buffer.from(content) })).turns;

test('reads WebVTT voices, times and entities', async () => {
  const vtt = 'WEBVTT\r\n\r\nid/1\r\n00:01:04.120 --> 00:01:07.480\r\n<v Ola (Sales)>The Q&amp;A page\r\nis ready.</v>';
  expect(await turnsOf(vtt)).toEqual([{ speaker: 'Ola (Sales)', start: 64.12, text: 'The Q&A page is ready.' }]);
});

test('reads "Name: text", where a colon in speech is not a speaker', async () => {
  expect(await turnsOf('Ola: It is ready.\nOne snag remains: the link.\nBea: At 10:30 then.')).toEqual([
    { speaker: 'Ola', start: null, text: 'It is ready. One snag remains: the link.' },
    { speaker: 'Bea', start: null, text: 'At 10:30 then.' },
  ]);
});
