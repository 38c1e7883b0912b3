/** @import { Diagnosis } from '../../../../../types/api.js' */
/** @import { Section, SectionContext } from '../../../../../types/settings-screen.js' */
import { attempt } from '../../../utils/attempt.js';
import { el, fill, onAbort } from '../../../utils/dom.js';
import { icon } from '../../../utils/icons.js';

const LOOKS = /** @type {const} */ ({
  ok: { label: 'OK', tone: 'success', mark: 'check' },
  off: { label: 'Off', tone: 'neutral', mark: 'minus' },
  missing: { label: 'Missing', tone: 'danger', mark: 'alert' },
});

/** @type {Section} */
export const statusSection = {
  id: 'status',
  title: 'Status',
  purpose: 'What is set up, what is missing, and what mends it.',
  build,
};

/** @type {(context: SectionContext) => HTMLElement} */
function build({ store, actions, signal }) {
  const list = el('ul', { class: 'diagnoses' });
  const problems = el('div', { class: 'problems' });
  const button = el('button', { class: 'button', type: 'button' }, 'Check again');
  let wanted = 0;

  const check = () => {
    wanted++;
    void attempt({ button, problems }, async () => {
      // A save during a check makes that check's answer old.
      for (let asked = 0; asked !== wanted;) {
        asked = wanted;
        fill(list, ...(await actions.diagnose()).map(diagnosisRow));
      }
    });
  };
  button.onclick = check;
  onAbort(
    signal,
    store.subscribe('server', (_server, _previous, { ui }) => {
      if (ui.activePanel === 'panel-settings') check();
    }),
  );
  check();
  return el('div', { class: 'settings__stack' }, list, problems, el('div', { class: 'settings__buttons' }, button));
}

/** @type {(diagnosis: Diagnosis) => HTMLElement} */
function diagnosisRow({ name, status, detail, remedy }) {
  const { label, tone, mark } = LOOKS[status];
  return el(
    'li',
    { class: 'diagnosis' },
    el('span', { class: 'field__label' }, name),
    el('span', { class: 'chip', 'data-tone': tone }, icon(mark), label),
    el('div', { class: 'diagnosis__words' }, el('p', null, detail), remedy && el('p', { class: 'muted' }, remedy)),
  );
}
