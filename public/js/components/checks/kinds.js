/** @import { Assertion, Step } from '../../../../types/checks.js' */

/**
 * One part of a check. An empty field leaves its key out, unless its type is `typed`.
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {'text' | 'typed' | 'number' | 'words' | 'choice' | 'group' | 'list' | 'kind'} type
 * @property {[value: string | boolean | undefined, label: string][]} [choices] The first is the default.
 * @property {Field[]} [fields] Of a group, or of each item in a list.
 * @property {Kinds} [kinds]
 * @property {number} [least] How many items a new list has.
 * @property {boolean} [optional] A group or list that is left out while it is empty.
 * @property {boolean} [rare] Folded away until it is asked for, or has a value.
 * @property {string} [hint]
 */
/** @typedef {Record<string, { label: string, fields: Field[] }>} Kinds */

/** @type {(key: string, label: string, more?: Partial<Field>) => Field} */
const field = (key, label, more) => ({ key, label, type: 'text', ...more });
/** @type {(key: string, label: string, more?: Partial<Field>) => Field} */
const number = (key, label, more) => field(key, label, { type: 'number', ...more });
/** @type {(key: string, label: string, ...choices: NonNullable<Field['choices']>) => Field} */
const choice = (key, label, ...choices) => field(key, label, { type: 'choice', choices });
/** @type {(key: string, label: string) => Field} */
const yesOrNo = (key, label) => choice(key, label, [undefined, 'Either'], [true, 'Yes'], [false, 'No']);
/** @type {(names: string) => [string, string][]} */
const named = (names) => names.split(' ').map((name) => [name, name.charAt(0).toUpperCase() + name.slice(1)]);
/** @type {(label: string, ...fields: Field[]) => Kinds[string]} */
const kind = (label, ...fields) => ({ label, fields });

const compare = choice('compare', 'Compare', ['exactly', 'Exactly'], ['at-least', 'At least'], ['at-most', 'At most']);
const within = field('within', 'Region', {
  type: 'list',
  fields: [
    choice('kind', 'In the', ...named('header footer hero form section'), ['nav', 'Navigation']),
    field('name', 'Called', { hint: 'Its heading, if any' }),
  ],
});
const roleAndName = [
  choice(
    'role',
    'Role',
    [undefined, 'Any'],
    ...named('button link heading field checkbox radio list row table dialog alert tab page'),
    ['img', 'Image'],
    ['listitem', 'List item'],
  ),
  field('name', 'Name', { hint: 'Its label or text' }),
  { ...choice('match', 'Match', [undefined, 'All of it'], ['part', 'Part of it']), rare: true },
];
const locator = [
  ...roleAndName,
  number('nth', 'Which one', { hint: '1, 2… or -1 for last', rare: true }),
  number('level', 'Heading level', { rare: true }),
  field('inside', 'Inside', { type: 'group', fields: roleAndName, optional: true, rare: true }),
  { ...within, optional: true, rare: true },
];
const element = field('element', 'Element', { type: 'group', fields: locator });
const target = field('target', 'Wording', {
  type: 'group',
  fields: [
    choice(
      'role',
      'Kind',
      ...named('text link button heading placeholder'),
      ['headline', 'Main heading'],
      ['title', 'Tab title'],
    ),
    field('wording', 'Wording'),
    choice('match', 'Match', ['whole', 'All of it'], ['part', 'Part of it']),
    field('field', 'Placeholder’s field', { rare: true }),
    within,
  ],
});
const address = field('address', 'Address', { hint: '/pricing' });

export const PAGES = field('pages', 'Open', {
  type: 'kind',
  kinds: {
    site: kind('The site'),
    every: kind('Every page'),
    named: kind('A page by name', field('name', 'Page name')),
    path: kind('A page by path', field('path', 'Path', { hint: '/pricing' })),
  },
});

/** @type {Record<Step['kind'], Kinds[string]>} */
export const STEPS = {
  click: kind('Click', element),
  fill: kind('Fill in', element, field('value', 'Text', { type: 'typed' })),
  select: kind('Select', element, field('option', 'Option')),
  tick: kind('Tick', element, choice('ticked', 'Leave it', [true, 'Ticked'], [false, 'Unticked'])),
  press: kind('Press a key', field('key', 'Key', { hint: 'Enter' }), { ...element, optional: true }),
  reload: kind('Reload'),
  viewport: kind('Resize the window', number('width', 'Width'), number('height', 'Height')),
  open: kind('Go to another page', PAGES),
};

/** @type {Record<Assertion['kind'], Kinds[string]>} */
export const ASSERTIONS = {
  present: kind('Wording is shown', target),
  absent: kind('Wording is gone', target),
  element: kind('An element', element, choice('shown', 'It is', [true, 'Shown'], [false, 'Not shown'])),
  url: kind('The page’s address', address),
  link: kind('A link’s target', element, address, yesOrNo('newTab', 'Opens a new tab')),
  count: kind('A count', element, compare, number('amount', 'Amount')),
  order: kind('An order', field('elements', 'Element', { type: 'list', fields: locator, least: 2 })),
  field: kind(
    'A field’s state',
    element,
    yesOrNo('required', 'Required'),
    yesOrNo('focused', 'Focused'),
    field('value', 'Value'),
  ),
  attribute: kind(
    'An attribute',
    element,
    field('name', 'Attribute', { hint: 'alt' }),
    field('value', 'Value', { hint: 'Any' }),
    choice('every', 'On', [undefined, 'The one match'], [true, 'Every match']),
  ),
  colour: kind(
    'A colour',
    element,
    choice('of', 'Of its', ...named('text background')),
    field('colour', 'Colour', { hint: 'green or #0a7' }),
  ),
  'font-size': kind('A font size', element, compare, number('pixels', 'Pixels')),
  'no-sideways-scroll': kind('No sideways scroll'),
  axe: kind('Accessibility rules', field('rules', 'axe rules', { type: 'words', hint: 'All of WCAG A and AA' })),
};

export const EXPECT = field('assertion', 'Expect', { type: 'kind', kinds: ASSERTIONS });
export const IF_NOT = choice('tentative', 'If not', [undefined, 'Fail'], [true, 'Ask for review']);
