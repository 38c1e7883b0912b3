import { declines, explorerOf, node, plans } from '../../../../support/plan-outline.js';

const list = explorerOf([node('textbox', 'New task'), node('button', 'Add')]);
const add = (number) => `fill textbox Sample entry ${number} > click button Add`;

plans(
  [
    ['Tasks should survive a page reload', `${add(1)} > reload > element listitem Sample entry 1 part shown @/`],
    ['Prevent duplicate tasks', `${add(1)} > ${add(1)} > count listitem Sample entry 1 part exactly 1 @/`],
    [
      'The newest task appears at the end of the list',
      `${add(1)} > ${add(2)} > order listitem Sample entry 1 part listitem Sample entry 2 part @/`,
    ],
  ],
  list,
);

declines(['Tasks should survive a page reload'], explorerOf([node('textbox', 'Search')]));
