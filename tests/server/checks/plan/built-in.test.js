import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planChecks } from '../../../../server/checks/plan/built-in.ts';
import { checkSchema } from '../../../../server/checks/vocabulary.ts';
import { explorerOf, node, plans } from '../../../support/plan-outline.js';

plans([
  ['Add a "Buy" button and make it pop', '+button Buy @site', '~ make it pop'],
  ['Show "Sale", but only on Fridays', '+text Sale @site?', '~ only on Fridays'],
  ['Log in and the page shows "Hello"', '+text Hello @site?', '~ Log in'],
  [
    'Clicking "Go" shows "Done". Remove "Wait"',
    'click Go > element Done part shown @site?',
    'element Done part !shown @site?',
    '-text Wait @site?',
    '~ which parts hold after which steps',
  ],
]);

test('plans from the words alone when the page cannot be opened', async () => {
  const down = { look: () => Promise.reject(new Error('down')) };
  expect(await planChecks('Add a Help link', down)).toEqual(await planChecks('Add a Help link'));
});

const REQUESTS = [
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
];
const explorer = explorerOf([node('textbox', 'Name')]);
const seeded = { seed: 6, numRuns: 300 };

test('gives valid checks, or leaves the words to a person, for any text', async () => {
  const word = fc.oneof(
    fc.constantFrom(...REQUESTS, ...REQUESTS.join(' ').split(' '), 'and', 'not', '⟦9⟧', '""'),
    fc.string(),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 8 }), async (words) => {
      const { checks, uncovered } = await planChecks(words.join(' '), explorer);
      for (const check of checks) checkSchema.parse(check);
      expect(checks.length + uncovered.length).toBeGreaterThan(0);
    }),
    seeded,
  );
});

test('never covers a requirement that ends in a clause it does not know', async () => {
  const joint = fc.constantFrom(' and ', ', ', '. ', ' but ', ' unless ', ' when ', ' ', ' for ');
  const unknown = fc.constantFrom(
    'it delights everyone',
    'legal approves',
    'Sam signs off',
    'loads quickly',
    'remembers them',
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...REQUESTS), joint, unknown, async (...parts) => {
      expect((await planChecks(parts.join(''), explorer)).uncovered).not.toEqual([]);
    }),
    seeded,
  );
});
