import { declines, explorerOf, node, plans } from '../../../../support/plan-outline.js';

plans([
  ['The footer has at least three links', 'count link footer at-least 3 @site'],
  ['Every page must have exactly one h1', 'count heading 1 exactly 1 @every'],
  ['There should be no more than 4 fields in the form', 'count field form at-most 4 @site'],
]);

plans(
  [['The gallery has four images', 'count img section gallery exactly 4 @/']],
  explorerOf([node('heading', 'Gallery')]),
);

declines([
  'The gallery has four images',
  'Add two links to the footer',
  'The footer has three social links',
  'Show six products',
]);
