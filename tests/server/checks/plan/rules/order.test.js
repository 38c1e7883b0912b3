import { declines, plans } from '../../../../support/plan-outline.js';

plans([
  [
    'The menu should list Shop and Blog, in that order',
    'element link Shop nav shown @site',
    'element link Blog nav shown @site',
    'order link Shop nav link Blog nav @site',
  ],
  [
    'The menu has Shop, Blog and Help',
    'element link Shop nav shown @site',
    'element link Blog nav shown @site',
    'element link Help nav shown @site',
  ],
  [
    'The menu goes Shop, Blog, in that order',
    'element link Shop nav shown @site',
    'element link Blog nav shown @site',
    'order link Shop nav link Blog nav @site',
  ],
  ['The team section comes after the story section', 'order heading 1 section story heading 1 section team @site'],
  [
    'Put the Shop link right before the Blog link',
    'element link Shop shown @site',
    'order link Shop link Blog @site',
    '~ right before the Blog link',
  ],
]);

declines(['The team section must not come after the story section', 'Show "Thanks" after "Send"']);
