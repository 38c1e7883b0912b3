import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  ['No horizontal scrolling on mobile', 'viewport 375 800 > no-sideways-scroll @every'],
  ['At 320px wide the pricing page must not scroll sideways', 'viewport 320 800 > no-sideways-scroll @pricing'],
  ['It must fit a 320px screen without sideways scrolling', 'viewport 320 800 > no-sideways-scroll @every'],
  ['Add a "Buy" button on tablets', 'viewport 768 800 > +button Buy @site'],
]);

declines(['The gallery should scroll sideways on a phone', 'It should look good on a phone']);
