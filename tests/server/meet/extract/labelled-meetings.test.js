import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extractBuiltIn } from '../../../../server/meet/extract/built-in.ts';

const FOLDER = new URL('../../../fixtures/meetings/', import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER), 'utf8');
const labelled = readdirSync(FOLDER).flatMap((name) => /^(.+)\.gold\.json$/.exec(name)?.[1] ?? []);
const says = (patterns, text) => patterns.every((pattern) => new RegExp(pattern, 'i').test(text));

function extract(dialogue) {
  const turns = dialogue
    .trim()
    .split('\n')
    .map((line) => /^([^:]+): (.*)$/.exec(line))
    .map(([, speaker, text]) => ({ speaker, start: null, text }));
  return extractBuiltIn({ title: null, date: null, participants: turns.map(({ speaker }) => speaker), turns });
}

test.each(labelled)('finds what %s agreed, and nothing that it turned down', async (name) => {
  const gold = JSON.parse(read(`${name}.gold.json`));
  const { findings, notices } = await extract(read(`${name}.txt`));
  const agreed = findings.filter(({ status }) => status === 'agreed').map(({ text }) => text);
  const missed = gold.agreed.filter((patterns) => !agreed.some((text) => says(patterns, text)));
  const extra = agreed.filter((text) => !gold.agreed.some((patterns) => says(patterns, text)));
  expect(missed.length, missed.join('; ')).toBeLessThanOrEqual(1);
  expect(extra.length, extra.join(' ')).toBeLessThanOrEqual(1);
  expect(extra.filter((text) => gold.notAgreed.some((patterns) => says(patterns, text)))).toEqual([]);
  expect(notices).toBeUndefined();
});

test('turns a complaint that somebody takes on into a requirement, with both quotes', async () => {
  const { findings } = await extract("Ana: The invoice doesn't show the due date.\nBo: I'll fix that.");
  expect(findings.map(({ text }) => text)).toEqual(['The invoice should show the due date.']);
  expect(findings[0].quotes.map(({ speaker }) => speaker)).toEqual(['Bo', 'Ana']);
});

test('says what the meeting was about', async () => {
  const { summary } = await extract(read('recipe-app.txt'));
  expect(summary).toMatch(/^The meeting covered .*the shopping list[^.]*\.$/);
});

test('never lists a fragment', async () => {
  const { findings } = await extract('Ana: We should use anything.\nBo: Yes.\nAna: We will be using and.\nBo: Yes.');
  expect(findings).toEqual([]);
});

test.each([
  'Ana: Wir sollten die Suche auf der Startseite zeigen.\nBo: Ja, das ist eine gute Idee.',
  'Ana: Il faut une carte sur la page.\nBo: Oui, je suis pour.',
  'Ana: 検索ボタンを追加しましょう。\nBo: はい。',
])('points to Settings when the meeting is not in English: %#', async (dialogue) => {
  expect((await extract(dialogue)).notices).toEqual([expect.stringMatching(/only English.*Settings/)]);
});

test('takes a meeting about foreign wording for English', async () => {
  expect((await extract('Ana: Use "Das ist nicht für mich und auch nicht wir".')).notices).toBeUndefined();
});

test('lets an alternative replace the request that it answers', async () => {
  const { findings } = await extract(
    'Ana: Group the orders by date.\nBo: The packers go by courier.\nAna: True, group them by courier instead.',
  );
  expect(findings.map(({ text }) => text)).toEqual(['Group the orders by courier.']);
});

test.each([
  [
    'Ana: We should keep the drafts for ten days.\nBo: Writers take longer.\nAna: Fine, the drafts last thirty days.',
    'Make sure the drafts last thirty days.',
  ],
  ['Ana: Rejected claims should show the reason.\nBo: Yes.', 'Rejected claims should show the reason.'],
  ['Ana: Guests should be able to skip that step.\nBo: Yes.', 'Guests should be able to skip that step.'],
  ['Ana: The phone field is confusing.\nBo: That field should be optional.', 'The phone field should be optional.'],
  [
    'Ana: when a parcel is lost the sender should get a refund\nBo: yes',
    'When a parcel is lost the sender should get a refund.',
  ],
  ['Ana: Drivers have to type the address three times.\nBo: Add an address book.', 'Add an address book.'],
  ["ana: we need to remember bo's birthday\nbo: move the demo above the prices", 'Move the demo above the prices.'],
])('takes one requirement from %j', async (dialogue, text) => {
  expect((await extract(dialogue)).findings).toMatchObject([{ status: 'agreed', text }]);
});
