/** @import { Result } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
/** @import { Context } from './row.js' */
import { attempt } from '../../utils/attempt.js';
import { el } from '../../utils/dom.js';
import { formatDate } from '../../utils/format.js';
import { prose, section } from './details-parts.js';

const LONGEST_NOTE = 2000;

/** The user's sign-off with a way to withdraw it, or else a way to give one. @type {(result: Result, context: Context) => Child} */
export function signOff({ id, verdict, signOff: given }, context) {
  if (verdict !== 'review') return null;
  if (!given) return signOffForm(id, context);
  const problems = el('div', { class: 'problems' });
  const button = el(
    'button',
    { class: 'button button--small', type: 'button', 'data-control': 'withdraw' },
    'Withdraw sign-off',
  );
  button.onclick = () => attempt({ button, problems }, () => context.actions.signOff(id, { withdraw: true }));
  return section(
    'Your sign-off',
    prose(`You signed this off on ${formatDate(given.at)}, for this commit. The browser did not prove it.`),
    given.note && el('p', { class: 'ruling__note' }, given.note),
    el('div', null, button),
    problems,
  );
}

/** @type {(id: string, context: Context) => HTMLElement} */
function signOffForm(id, { actions }) {
  const note = el('input', { class: 'input', maxLength: LONGEST_NOTE, autocomplete: 'off' });
  const problems = el('div', { class: 'problems' });
  const button = el('button', { class: 'button' }, 'Sign off');
  const form = el(
    'form',
    { class: 'sign-off', 'aria-label': `Sign off ${id}` },
    el('label', null, el('span', { class: 'details__title' }, 'What you saw on the preview (optional)'), note),
    button,
    problems,
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    void attempt({ button, problems }, () => actions.signOff(id, { note: note.value.trim() }));
  };
  return form;
}
