import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  ['All images must have alt text', 'axe image-alt @every', 'attribute img alt every @site?'],
  [
    'Each photo needs meaningful alt text',
    'axe image-alt @every',
    'attribute img alt every @site?',
    '~ meaningful alt text',
  ],
  ['Every form field has a label', 'axe label select-name @every', '~ that no placeholder stands in for a label'],
  ['Text must meet WCAG AA contrast', 'axe color-contrast @every'],
]);

declines(['The site must be accessible', 'Text must meet WCAG AAA contrast']);
