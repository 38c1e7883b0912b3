import { expect, test } from 'vitest';
import { extractBuiltIn } from '../../../../server/meet/extract/built-in.ts';
import { loadTagger } from '../../../../server/meet/extract/tagger.ts';
import { statementOf } from '../../../../server/meet/extract/ranking/statement.ts';

const PEOPLE = ['Ana', 'Bo', 'Cy'];
const CHATTER = [
  'Um, I was on the train when they called me.',
  'Did you hear back from them?',
  'Uh, they said it was a busy week over there.',
  'Mm-hmm.',
  'I had the same thing last month.',
];
const MUSINGS = (subject) => [`Maybe we could add some kind of ${subject} thing.`, 'Yeah.'];
const chatter = (count) => Array.from({ length: count }, (_, at) => CHATTER[at % CHATTER.length]);
const FEATURES =
  `map calendar glossary sitemap newsletter tooltip breadcrumb carousel watermark countdown leaderboard changelog
  captcha favicon spinner slider wishlist chatbot timeline heatmap barcode checklist thumbnail calculator stopwatch
  forum survey podcast gallery testimonial`.split(/\s+/);

async function foundInAnHour(lines, wanted = 'agreed') {
  const turns = lines.map((text, at) => ({ speaker: PEOPLE[at % 3], start: (at * 3600) / lines.length, text }));
  const { findings } = await extractBuiltIn({ title: null, date: null, participants: PEOPLE, turns });
  return findings.filter(({ status }) => status === wanted).map(({ text }) => text);
}

test.each([
  ['in a brisk meeting', () => []],
  ['among twice as many musings', (at) => [1, 2].flatMap((n) => [...MUSINGS(`idea${at}n${n}`), ...chatter(5)])],
])('keeps all thirty firm, accepted requests of an hour full of ums, %s', async (_, musings) => {
  const pages = ['home', 'account', 'help'];
  const agreed = await foundInAnHour(
    FEATURES.flatMap((feature, at) => [
      ...chatter(20),
      ...musings(at),
      `Um, we need to add a ${feature} to the ${pages[at % 3]} page.`,
      at % 2 ? 'Yes, agreed.' : 'Yeah, okay.',
    ]),
  );
  expect(FEATURES).toHaveLength(30);
  expect(FEATURES.filter((feature) => !agreed.some((text) => text.includes(feature)))).toEqual([]);
});

test('finds the decision of a rambling meeting though nobody put it as a request, and keeps the list short', async () => {
  const agreed = await foundInAnHour([
    ...FEATURES.flatMap((feature) => [...chatter(15), ...MUSINGS(feature)]),
    'The monthly invoice is the cheaper option.',
    'A monthly invoice suits the finance team.',
    'So um the the monthly invoice is our ch choice for uh billing.',
    'Yeah.',
    'Okay.',
    ...chatter(40),
  ]);
  expect(agreed).toContain('The monthly invoice is our choice for billing.');
  expect(agreed.length).toBeLessThan(20);
});

test('leaves a likely decision of a rambling meeting open when its sentence is garbled', async () => {
  const lines = [
    ...FEATURES.flatMap((feature) => [...chatter(15), ...MUSINGS(feature)]),
    'The monthly invoice is the cheaper option.',
    'A monthly invoice suits the finance team.',
    'So um the the monthly invoice is our choice for uh billing or whatever you call it.',
    'Yeah.',
    'Okay.',
    ...chatter(40),
  ];
  expect(await foundInAnHour(lines, 'open')).toContainEqual(expect.stringContaining('our choice for billing'));
});

test.each([
  [
    "we'll we're keeping the b the sub subscription, you know, as a default",
    "we're keeping the subscription as a default",
  ],
  ['the export stays in the menu because the', 'the export stays in the menu'],
  ['and then the colour of the', null],
  ['a big green banner on top', null],
  ['which is much cheaper for the team', null],
])('reads "%s" as %j', async (core, statement) => {
  expect(statementOf({ core, isQuestion: false }, await loadTagger())).toBe(statement);
});
