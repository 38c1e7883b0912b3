import { expect, test } from 'vitest';
import { quoteFinder } from '../../../../server/meet/model/find-quotes.ts';

const find = quoteFinder(
  [
    ['Bo', 'Yes.'],
    ['Ana', 'Well, let’s rename the button'],
    ['Ana', 'to "Pay now". That is clearer.'],
    ['Bo', 'Yes. Ship it today.'],
    ['Chen', '我们应该添加一个搜索框。'],
    ['Ana', 'Ship it today!'],
  ].map(([speaker, text], turn) => ({ speaker, text, start: turn * 10 })),
);

test("stores the transcript's own words, across one speaker's cues", () => {
  expect(find(["Ana: LET'S  rename the button to Pay now", 'yes'], 0)).toEqual([
    { speaker: 'Ana', start: 10, turn: 1, text: 'let’s rename the button to "Pay now".' },
    { speaker: 'Bo', start: 30, turn: 3, text: 'Yes.' },
  ]);
});

test.each(['Yes', 'the button', 'That is clearer. Yes.', 'rename the link', 'name the button', '搜索', ''])(
  'does not take "%s" as evidence',
  (claim) => expect(find([claim], 0)).toEqual([]),
);

test('finds a quote in a language without spaces', () => {
  expect(find(['添加一个搜索框'], 0)).toMatchObject([{ turn: 4, text: '添加一个搜索框。' }]);
});

test('prefers the part that was being read when words were said twice', () => {
  expect([0, 4].map((near) => find(['ship it today'], near)[0].turn)).toEqual([3, 5]);
});
