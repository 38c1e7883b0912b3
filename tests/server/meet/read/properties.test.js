import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { ExplainedError } from '../../../../server/errors.ts';
import { expected, fixture, read } from './support.js';

const seed = Number(process.env.SEED ?? 3);

const NAMES = [
  'Ola',
  'bea tarrow',
  'Lind, Ola (Team: Web)',
  "Seán O'Neil",
  '田中 太郎',
  'Мария',
  'محمد علي',
  'Jan van Dam',
  'Speaker 2',
];
const SPEECH = [
  'Note: the link is dead.',
  'One thing: it’s slow.',
  'See you at 10:30',
  'Q&A, then "Pay now".',
  'OK',
  '42',
  'Use a <button> there.',
  'It takes 5 minutes',
];
const meetings = fc
  .array(fc.record({ speaker: fc.constantFrom(...NAMES), text: fc.constantFrom(...SPEECH) }), {
    minLength: 2,
    maxLength: 9,
  })
  .map((turns) => turns.map((turn, at) => ({ ...turn, start: at * 7 })));

const short = (start) => `${Math.floor(start / 60)}:${String(start % 60).padStart(2, '0')}`;
const timing = (start, mark = '.') => `00:0${short(start)}${mark}000 --> 00:0${short(start + 5)}${mark}000`;
const span = (start) => `${Math.floor(start / 60)} minutes ${start % 60} seconds`;
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const each =
  (render, top = '') =>
  (turns) =>
    top + turns.map(render).join('\n');

const LAYOUTS = {
  'Teams captions': each(
    (t) => `${timing(t.start)}\n<v ${t.speaker}>${t.text.replace('&', '&amp;')}</v>\n`,
    'WEBVTT\n\n',
  ),
  'old Teams': each((t) => `${timing(t.start)}\n${t.speaker}\n${t.text}`),
  'the Teams pane': each(
    (t) => `${t.speaker}\n${span(t.start)}${short(t.start)}\n${t.speaker} ${span(t.start)}\n${t.text}\n`,
  ),
  SRT: each((t, at) => `${at + 1}\n${timing(t.start, ',')}\n${t.speaker}: ${t.text}\n`),
  'Webex captions': each((t, at) => `${at + 1} "${t.speaker}" (12)\n${timing(t.start)}\n${t.text}\n`, 'WEBVTT\n\n'),
  'Webex text': each((t) => `${short(t.start)} : ${t.speaker} : ${t.text}`),
  'Zoom captions': each((t) => `[${t.speaker}] 14:0${short(t.start)}\n${t.text}\n`),
  Otter: each((t) => `${t.speaker}  ${short(t.start)}  \n${t.text}\n`),
  Meet: each((t) => `### 00:0${short(t.start)}\n**${t.speaker}:** ${t.text}`),
  CSV: each((t) => `${quoted(t.speaker)},${short(t.start)},${quoted(t.text)}`, 'Speaker,Start Time,Sentence\n'),
  JSON: (segments) => JSON.stringify({ segments }, null, 1),
  dialogue: each((t) => `${t.speaker}: ${t.text}`),
};

const saved = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  end: fc.constantFrom('\n', '\r\n', '\r'),
});

test.each(Object.keys(LAYOUTS))('any meeting saved as %s reads back the same', async (layout) => {
  const property = fc.asyncProperty(meetings, saved, async (turns, { encoding, addBOM, end }) => {
    const text = LAYOUTS[layout](turns).replaceAll('\n', end);
    const bytes = iconv.encode(text, encoding, { addBOM });
    fc.pre(iconv.decode(bytes, encoding) === text);
    expect((await read(bytes)).turns).toEqual(
      layout === 'dialogue' ? turns.map((turn) => ({ ...turn, start: null })) : turns,
    );
  });
  await fc.assert(property, { seed, numRuns: 60 });
});

async function expectReadOrExplained(content) {
  const outcome = await read(content).catch((error) => error);
  if (outcome instanceof Error) expect(outcome).toBeInstanceOf(ExplainedError);
  else expect(outcome.turns.length).toBeGreaterThan(0);
}

test('a damaged file is read or explained', async () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 12 });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(expected)),
    changes,
    fc.nat(400),
    (name, edits, cut) => {
      const bytes = fixture(name);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      return expectReadOrExplained(cut % 2 ? bytes : bytes.subarray(0, bytes.length - cut));
    },
  );
  await fc.assert(property, { seed, numRuns: 200 });
}, 30_000);

test('a file with pieces moved, repeated or taken from another format is read or explained', async () => {
  const texts = Object.keys(expected).flatMap((name) => (name.endsWith('.docx') ? [] : String(fixture(name))));
  const text = fc.constantFrom(...texts);
  const splices = fc.array(fc.tuple(text, fc.nat(), fc.nat(), fc.nat(120), fc.nat(20)), { maxLength: 5 });
  const property = fc.asyncProperty(text, splices, (start, changes) =>
    expectReadOrExplained(
      changes.reduce((whole, [other, from, to, length, times]) => {
        const [at, piece] = [to % whole.length, other.slice(from % other.length).slice(0, length)];
        return whole.slice(0, at) + piece.repeat(times) + whole.slice(at + length);
      }, start),
    ),
  );
  await fc.assert(property, { seed, numRuns: 200 });
});

test('reads the NaN that Python writes, and leaves the same letters in speech', async () => {
  const { turns } = await read('{"segments":[{"start":NaN,"score":-Infinity,"text":"It shows \\"NaN\\",]"},]}');
  expect(turns).toEqual([{ speaker: null, start: null, text: 'It shows "NaN",]' }]);
});

test.each([' ', '<v ', '(', '*', '1:', 'a\n', '![', '"'])('a long run of %j is read or explained', async (piece) => {
  for (const top of ['Ola: a', 'WEBVTT\n\n0:01.000 --> 0:02.000\n', 'Speaker,Text\nOla,']) {
    await expectReadOrExplained(`${top}${piece.repeat(5000)}.`);
  }
});
