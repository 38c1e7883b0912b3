/** @import { State } from '../../../../types/state.js' */
import { el } from '../../utils/dom.js';

/**
 * Names changes by their requirements.
 * @param {State} state
 * @param {readonly string[]} ids
 * @returns {HTMLElement}
 */
export function changeList({ requirementRecords }, ids) {
  const texts = new Map(requirementRecords.map(({ id, text }) => [id, text]));
  const items = ids.map((id) =>
    el('li', null, el('span', { class: 'badge' }, id), ' ', el('span', null, texts.get(id))),
  );
  return el('ul', { class: 'change-list' }, ...items);
}
