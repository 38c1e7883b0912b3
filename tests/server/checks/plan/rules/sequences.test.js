import { declines, explorerOf, node, plans } from '../../../../support/plan-outline.js';

const page = explorerOf([node('textbox', 'Email'), node('button', 'Join')]);

plans(
  [
    [
      'Type "a@b.c" into the email field, click Join and you see "Welcome aboard"',
      'fill field Email a@b.c > click button Join > element Welcome aboard part shown @/',
      'element Welcome aboard part !shown @/?',
    ],
    [
      '"Join today" disappears after clicking Join',
      'click button Join > element Join today part !shown @/',
      'element Join today part shown @/?',
    ],
  ],
  page,
);

declines(
  [
    'Clicking Join twice shows "Already in"',
    'Type "hello" and it shows "hello" in bold',
    'After a reload "Saved" appears',
  ],
  page,
);
