// What overruling a gap and signing off a result share: each is a person's word, has a note, and can be taken back.
/** @import { Child } from '../../utils/dom.js' */
import { attempt } from '../../utils/attempt.js';
import { el } from '../../utils/dom.js';
import { button } from '../parts/widgets.js';
import { prose, section } from './details-parts.js';

/** The server's limit. */
const LONGEST_NOTE = 2000;

/**
 * @param {{ title: string, account: string, note: string }} word
 * @param {{ label: string, control: string, takeBack(): Promise<unknown> }} way
 * @returns {Child}
 */
export function givenWord({ title, account, note }, { label, control, takeBack }) {
  const problems = el('div', { class: 'problems' });
  const undo = button({ label, control, kind: 'small' }, () => void attempt({ button: undo, problems }, takeBack));
  return section(title, prose(account), note && el('p', { class: 'own-word__note' }, note), undo, problems);
}

/** @returns {HTMLInputElement} */
export function noteInput() {
  return el('input', { class: 'input', maxLength: LONGEST_NOTE, autocomplete: 'off', 'data-control': 'note' });
}

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
export function labelled(label, control) {
  return el('label', { class: 'own-word__field' }, el('span', { class: 'details__title' }, label), control);
}
