import { describe, expect, test } from 'vitest';
import { planChecks } from '../../../../server/checks/plan/built-in.ts';
import { checkSchema } from '../../../../server/checks/vocabulary.ts';

/** One line a check: + present, - absent, ? tentative. */
function outline({ steps: [{ pages }], assertion: { kind, target }, tentative }) {
  const places = [...target.within.map((region) => region.name ?? region.kind), pages.name ?? pages.kind];
  return `${kind === 'present' ? '+' : '-'}${target.role} ${target.wording} @${places.join(',')}${tentative ? '?' : ''}`;
}

function covers(cases) {
  test.each(cases)('covers all of: %s', (text, ...expected) => {
    const { checks, uncovered } = planChecks(text);
    expect(checks.map(outline)).toEqual(expected);
    expect(uncovered).toEqual([]);
    for (const check of checks) expect(checkSchema.parse(check)).toEqual(check);
  });
}

describe('changing', () =>
  covers([
    ['Change the "Old" button to "New".', '+button New @site', '-button Old @site'],
    ['Replace “Old” with “New” in the footer', '+text New @footer,site', '-text Old @footer,site'],
    ['Rename the Blog link to Journal', '+link Journal @site', '-link Blog @site'],
    ['Change the home page headline from "A" to "B"', '+headline B @home', '-headline A @home'],
    ['The hero button should say "B" instead of "A"', '+button B @hero,site', '-button A @hero,site'],
    ['Change "A" to "B" everywhere', '+text B @site', '-text A @site'],
    ['Change "A" to "B" on every page', '+text B @every?', '-text A @every'],
    ['Change the tab title to "Shop"', '+title Shop @site'],
  ]));

describe('keeping', () =>
  covers([
    ['Keep the headline "Salt and pepper"', '+headline Salt and pepper @site'],
    ["Don't remove the 'Help' link", '+link Help @site'],
    ['Keep the "Buy" button as it is', '+button Buy @site'],
  ]));

describe('removing', () =>
  covers([
    ['Remove the Blog link from the menu', '-link Blog @nav,site'],
    ['The footer must not say "Beta" or "Draft"', '-text Beta @footer,site', '-text Draft @footer,site'],
    ['There should be no "Buy" button on the pricing page', '-button Buy @pricing'],
    ['Remove the Terms and Conditions link', '-link Terms and Conditions @site'],
  ]));

describe('saying', () =>
  covers([
    ['The email field\'s placeholder should say "you@work"', '+placeholder you@work @site'],
    ['The pricing page\'s headline is "Plans"', '+headline Plans @pricing'],
  ]));

describe('adding', () =>
  covers([
    ['Add a Careers link to the footer', '+link Careers @footer,site'],
    ['Every page should have a "Help" link in the header', '+link Help @header,every'],
    ['Add "Blog" and "Press" links to the nav', '+link Blog @nav,site', '+link Press @nav,site'],
    ['Add a Help link to the header and the footer', '+link Help @header,site', '+link Help @footer,site'],
    ['The "Our team" section shows "Ada"', '+text Ada @Our team,site'],
    ['On the about page, add "A" and remove "B"', '+text A @about', '-text B @about'],
    ['Add "A" and remove "B" from the footer', '+text A @footer,site?', '-text B @footer,site'],
  ]));

test.each([
  '',
  'Make the site feel warmer',
  'Add a "Buy" button on mobile',
  'Show "Thanks" after the form is sent',
  'When signed in, show "Welcome"',
  'Add a large "Buy" button',
  'Add a "Buy" button above the headline',
  'Add a "Plans" link to the pricing page',
  'Add a "Sale" banner',
  'Remove the broken link',
  'Do not change "A" to "B"',
  'Change "Sign Up" to "Sign up"',
  'Add a Blog link or a Press link',
  'Move the "Help" link from the header to the footer',
  'Show "A" on every page except the home page',
  'Show "A" only in the footer',
  'Should the headline say "A"?',
  'Change the "Buy" button to green',
  'Change the "Buy" button to Green',
])('plans no check for: %s', (text) => {
  expect(planChecks(text)).toEqual({ checks: [], uncovered: [text] });
});

test('lists the clause that no check covers', () => {
  const { checks, uncovered } = planChecks('Add a "Buy" button and make it green');
  expect(checks.map(outline)).toEqual(['+button Buy @site']);
  expect(uncovered).toEqual(['make it green']);
});

test('does not trust a reading that an unread clause may limit', () => {
  expect(planChecks('Show "Sale", but only on Fridays').checks.map(outline)).toEqual(['+text Sale @site?']);
});
