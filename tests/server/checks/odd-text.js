import fc from 'fast-check';

/** Options for `fc.assert`, which prints the seed of a failure. */
export const seeded = (numRuns) => ({ seed: Number(process.env.SEED ?? 6), numRuns });

export const REQUESTS = [
  'Add a Help link to the footer',
  'The headline says "Hi"',
  'The Docs link goes to /docs',
  'The menu lists Shop and Blog',
  'The form asks for a name and an email',
  'Make the "Buy" button green',
  'No sideways scrolling on a phone',
  'All images need alt text',
  'The tab title mentions Acme',
  'Type "Tea", press Enter and it appears in the list',
  'Change "Buy" to "Order" on the "About us" page',
];
const AWKWARD = [
  'constructor',
  '__proto__',
  'toString',
  '⟦0⟧',
  '⟦',
  '§',
  '$&',
  '\\',
  '(',
  '[',
  '*',
  '<b>',
  '&amp;',
  '{',
  '${a}',
];
const GRAMMAR = ['and', 'not', 'remove', 'to', 'instead of', 'in the footer', 'page', "it's", 'it’s'];

const word = fc.oneof(
  fc.constantFrom(...REQUESTS.join(' ').split(' '), ...GRAMMAR),
  fc.constantFrom(...AWKWARD, '""', '" "', '"', "'", '“', '”', '`', '\n', '\ud800'),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);

/** A real request, one with words put in or swapped, or words in no order. */
export const requirement = fc.oneof(
  fc.array(fc.oneof(word, fc.constantFrom(...REQUESTS)), { maxLength: 8 }).map((words) => words.join(' ')),
  fc
    .tuple(fc.constantFrom(...REQUESTS), fc.nat(12), fc.nat(1), fc.array(word, { maxLength: 2 }))
    .map(([text, at, count, words]) =>
      text
        .split(' ')
        .toSpliced(at, count, ...words)
        .join(' '),
    ),
);

/** Words that a planner must carry through untouched, however much they look like grammar or code. */
export const wording = fc
  .array(fc.constantFrom(...AWKWARD, ...GRAMMAR, 'Tea', 'café', '注文', '🙂', '50%', 'Yes.', 'a, b'), {
    minLength: 1,
    maxLength: 4,
  })
  .map((words) => words.join(' '));

export const quotation = fc
  .tuple(wording, fc.constantFrom('""', '“”', '„“', '«»', '``'))
  .map(([words, [open, close]]) => ({ wording: words, quoted: open + words + close }));
