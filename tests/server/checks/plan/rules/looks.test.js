import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  ['The "Buy" button should be green', 'colour button Buy background green @site'],
  ['Make the headline #f60', 'colour heading 1 text #f60 @site'],
  ['The footer should have a dark background', 'colour contentinfo background dark @site'],
  ['The page background is white', 'colour page background white @every'],
  ['The headline must be at least 40px', 'font-size heading 1 at-least 40 @site'],
]);

declines([
  'The "Buy" button should not be green',
  'Make the "Buy" button green on hover',
  'Make the "Buy" button 40px',
]);
