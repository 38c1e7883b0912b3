import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  ['Ada Lovelace should appear in the team section', '+text Ada Lovelace @team,site?'],
  [
    'The menu section lists Tea, Coffee and Cake',
    '+text Tea @menu,site?',
    '+text Coffee @menu,site?',
    '+text Cake @menu,site?',
  ],
  ['Remove Ada Lovelace from the team section', '-text Ada Lovelace @team,site', '~ any picture of Ada Lovelace'],
  ['Set the copyright year in the footer to 2030', '+text 2030 @footer,site', '~ that 2030 is the copyright year'],
]);

declines(['Prices should appear in the plans section', 'Ada Lovelace should not appear in the team section']);
