/** @import { Gap, GapVerdict } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
/** @import { Context } from './row.js' */
import { attempt } from '../../utils/attempt.js';
import { el } from '../../utils/dom.js';
import { formatDate } from '../../utils/format.js';
import { prose, section } from './details-parts.js';
import { GAP_STATUS } from './labels.js';

const LONGEST_NOTE = 2000;

/** The user's verdict with a way to take it back, or else a way to give one. @type {(gap: Gap, context: Context) => Child} */
export function ruling(gap, context) {
  const { id, verdict, overruled } = gap;
  if (!overruled) return overruleForm(gap, context);
  const problems = el('div', { class: 'problems' });
  const button = el(
    'button',
    { class: 'button button--small', type: 'button', 'data-control': 'take-back' },
    'Take back',
  );
  button.onclick = () => attempt({ button, problems }, () => context.actions.overrule(id, null));
  const engineSaid = GAP_STATUS[overruled.engineVerdict].label;
  return section(
    'Your verdict',
    prose(`You set ${GAP_STATUS[verdict].label} on ${formatDate(overruled.at)}. The engine said ${engineSaid}.`),
    overruled.note && el('p', { class: 'ruling__note' }, overruled.note),
    button,
    problems,
  );
}

/** @type {(gap: Gap, context: Context) => HTMLElement} */
function overruleForm({ id, verdict }, { actions }) {
  const others = Object.entries(GAP_STATUS).filter(([value]) => value !== verdict);
  const choice = el('select', null, ...others.map(([value, { label }]) => el('option', { value }, label)));
  choice.value = verdict === 'missing' || verdict === 'partial' ? 'met' : 'missing';
  const note = el('input', { class: 'input', maxLength: LONGEST_NOTE, autocomplete: 'off' });
  const problems = el('div', { class: 'problems' });
  const save = el('button', { class: 'button' }, 'Save verdict');
  const cancel = el('button', { class: 'button button--ghost', type: 'button' }, 'Cancel');
  const open = el(
    'button',
    { class: 'button button--small', type: 'button', 'data-control': 'overrule' },
    'Overrule verdict',
  );
  const form = el(
    'form',
    { class: 'ruling', hidden: true, 'aria-label': `Overrule ${id}` },
    el('label', null, el('span', { class: 'details__title' }, 'Your verdict'), choice),
    el('label', null, el('span', { class: 'details__title' }, 'Note (optional)'), note),
    problems,
    el('div', { class: 'ruling__buttons' }, save, cancel),
  );

  /** @type {(shown: boolean) => void} */
  const show = (shown) => {
    form.hidden = !shown;
    open.hidden = shown;
    (shown ? choice : open).focus();
  };
  open.onclick = () => show(true);
  cancel.onclick = () => show(false);
  form.onsubmit = (event) => {
    event.preventDefault();
    const chosen = /** @type {GapVerdict} */ (choice.value);
    void attempt({ button: save, problems }, () => actions.overrule(id, chosen, note.value.trim()));
  };
  return el('div', null, open, form);
}
