/** @import { ExportFormat } from '../../../../types/verify.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/** @type {[format: ExportFormat | 'archive', name: string, use: string][]} */
const FORMATS = [
  ['html', 'HTML report', 'From quote to screenshot, in one file'],
  ['md', 'Markdown', 'For a pull request or a wiki'],
  ['csv', 'CSV', 'For a spreadsheet'],
  ['junit', 'JUnit XML', 'For a CI server'],
  ['spec', 'Playwright spec', 'A regression test to commit'],
  ['archive', 'Whole run', 'One file, to import or to open read-only'],
];

/** @type {(choose: (format: ExportFormat | 'archive') => void) => HTMLElement} */
export function exportMenu(choose) {
  const toggle = el('summary', { class: 'button', 'data-control': 'export' }, 'Export', icon('chevron-down'));
  const close = () => {
    menu.open = false;
    toggle.focus();
  };
  const items = FORMATS.map(([format, name, use]) => {
    const onclick = () => {
      close();
      choose(format);
    };
    const label = [el('strong', null, name), ' ', el('span', null, use)];
    return el('li', null, el('button', { type: 'button', 'data-control': `export-${format}`, onclick }, ...label));
  });
  const menu = el('details', { class: 'export-menu' }, toggle, el('ul', { class: 'card' }, ...items));
  menu.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !menu.open) return;
    // Otherwise the slide-over closes too.
    event.preventDefault();
    close();
  });
  // Safari gives no focus to a clicked button, so a press inside would look like leaving.
  menu.addEventListener('mousedown', (event) => event.preventDefault());
  toggle.addEventListener('click', () => toggle.focus());
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && menu.contains(relatedTarget))) menu.open = false;
  });
  return menu;
}
