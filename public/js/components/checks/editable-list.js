import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/**
 * Rows that can be added and removed. It changes `items` in place, and keeps the keyboard's focus near the change.
 * @template {object} Item
 * @param {object} options
 * @param {string} options.noun
 * @param {Item[]} options.items
 * @param {() => Item} options.create
 * @param {(item: Item) => HTMLElement[]} options.render
 * @param {() => void} options.changed
 * @returns {HTMLElement}
 */
export function editableList({ noun, items, create, render, changed }) {
  const name = noun.toLowerCase();
  const rows = el('div', { class: 'check-form__rows' });
  const add = el('button', { class: 'button button--small', type: 'button' }, icon('plus'), `Add ${name}`);

  function renumber() {
    for (const [index, row] of [...rows.children].entries()) {
      row.setAttribute('aria-label', `${noun} ${index + 1}`);
      row.lastElementChild?.setAttribute('aria-label', `Remove ${name} ${index + 1}`);
    }
  }

  /** @type {(item: Item) => HTMLElement} */
  function append(item) {
    const remove = el('button', { class: 'button button--ghost button--icon', type: 'button' }, icon('x'));
    const content = el('div', { class: 'check-form__line' }, ...render(item));
    const row = el('div', { class: 'check-form__row', role: 'group' }, content, remove);
    remove.addEventListener('click', () => {
      items.splice(items.indexOf(item), 1);
      row.remove();
      renumber();
      add.focus();
      changed();
    });
    rows.append(row);
    renumber();
    return row;
  }

  add.addEventListener('click', () => {
    const item = create();
    items.push(item);
    append(item).querySelector('select')?.focus();
    changed();
  });
  for (const item of items) append(item);
  return el('div', { class: 'check-form__list', 'data-items': name }, rows, add);
}
