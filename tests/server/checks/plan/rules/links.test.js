import { declines, explorerOf, node, plans } from '../../../../support/plan-outline.js';

const site = explorerOf(
  [node('link', 'Read more!', { url: '#story' }), node('button', 'Pay')],
  [{ name: 'Cost', path: '/pricing.html' }],
);

plans(
  [
    ['The Docs link should point to /docs', 'link link Docs /docs @site'],
    [
      'The "Code" link in the footer goes to example.org and opens in a new tab',
      'link link Code footer example.org newTab @site',
    ],
    ['The Docs link must not open in a new tab', 'link link Docs !newTab @site'],
    [
      'Clicking Read more scrolls to the story section',
      'link link Read more! #story @site',
      'element heading section story shown @site?',
    ],
    [
      'Point the Plans link at the pricing page',
      'link link Plans /pricing.html @site',
      'element page shown @/pricing.html?',
    ],
    ['The Pay button takes you to /checkout', 'click button Pay > url /checkout @/?'],
  ],
  site,
);

declines(
  [
    'The Docs link must not go to /docs',
    'The Docs link goes to /docs for admins',
    'The Docs link goes to the right place',
  ],
  site,
);
