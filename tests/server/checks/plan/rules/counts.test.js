import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  ['The footer has at least three links', 'count link footer at-least 3 @site'],
  ['Every page must have exactly one h1', 'count heading 1 exactly 1 @every'],
  ['There should be no more than 4 fields in the form', 'count field form at-most 4 @site'],
]);

declines(['Add two links to the footer', 'The footer has three social links', 'Show six products']);
