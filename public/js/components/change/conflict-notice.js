/** @import { Dispatch } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/**
 * @param {Dispatch} dispatch
 * @param {Child} sendBack The button, where an agent can resolve it.
 * @returns {HTMLElement}
 */
export function conflictNotice({ conflict = [], branch }, sendBack) {
  const remedy = sendBack
    ? 'The agent can merge the other changes in and resolve it. You then review the result.'
    : `Resolve it on ${branch ?? 'its branch'}, or discard one of the changes.`;
  return el(
    'div',
    { class: 'notice change__conflict', 'data-tone': 'warning' },
    icon('alert'),
    el(
      'div',
      { class: 'notice__body' },
      el('p', { class: 'notice__title' }, 'This change conflicts with the other accepted changes in:'),
      el('ul', null, ...conflict.map((path) => el('li', null, el('code', null, path)))),
      el('p', null, remedy),
    ),
    sendBack,
  );
}
