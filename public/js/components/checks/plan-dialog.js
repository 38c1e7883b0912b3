/** @import { Plan } from '../../../../types/checks.js' */
/** @import { PlanOptions } from './plan-view.js' */
import { attempt } from '../../utils/attempt.js';
import { el } from '../../utils/dom.js';
import { formProblem } from '../../utils/problem.js';
import { checkEditor } from './check-editor.js';
import { editableList } from './editable-list.js';

/**
 * Opens the form for a requirement's checks. It outlives the row that opened it, which any event may redraw.
 * @param {PlanOptions} options
 * @returns {void}
 */
export function openPlanDialog({ requirement, plan, actions }) {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const editors = (plan?.checks ?? []).map((check) => checkEditor({ check, actions, signal }));
  const parts = (plan?.uncovered ?? []).map((text) => ({
    text,
    box: el('input', { type: 'checkbox', checked: true }),
  }));
  const problems = el('div', { class: 'problems check-form__problems' });
  const button = el('button', { class: 'button button--primary', type: 'submit' }, 'Save checks');
  const close = () => dialog.close();
  let version = plan?.version ?? 0;

  async function save() {
    const mistake = (await Promise.all(editors.map((editor) => editor.validate()))).find(Boolean);
    if (mistake) {
      mistake.focus();
      mistake.scrollIntoView({ block: 'nearest' });
      return;
    }
    const uncovered = parts.filter(({ box }) => box.checked).map(({ text }) => text);
    try {
      await actions.save(requirement.id, { version, checks: editors.map((editor) => editor.read()), uncovered });
    } catch (error) {
      const latest = actions.current(requirement.id);
      if (!latest || latest.version === version) throw error;
      version = latest.version;
      throw conflictWith(latest);
    }
    close();
  }

  const title = `Checks for ${requirement.id}`;
  const form = el(
    'form',
    { noValidate: true },
    el('div', { class: 'dialog__header' }, el('h2', { class: 'dialog__title' }, title)),
    el(
      'div',
      { class: 'dialog__body' },
      el('p', { class: 'check-form__requirement' }, requirement.text),
      editableList({
        noun: 'Check',
        items: editors,
        create: () => checkEditor({ actions, signal }),
        render: ({ element }) => [element],
        changed: () => problems.replaceChildren(),
      }),
      parts.length > 0 &&
        el(
          'fieldset',
          { class: 'check-form__uncovered' },
          el('legend', { class: 'field__label' }, 'Left to a person'),
          el(
            'p',
            { class: 'field__hint' },
            'Untick a part once the checks cover it. It can then pass with no sign-off.',
          ),
          ...parts.map(({ text, box }) => el('label', null, box, el('span', null, text))),
        ),
    ),
    problems,
    el(
      'div',
      { class: 'dialog__footer' },
      el('button', { class: 'button', type: 'button', onclick: close }, 'Cancel'),
      button,
    ),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void attempt({ button, problems }, save);
  });

  const dialog = el('dialog', { class: 'check-form', 'aria-label': title }, form);
  dialog.addEventListener('close', () => {
    lifetime.abort();
    dialog.remove();
    const openers = [...document.querySelectorAll('button')];
    openers.find(({ dataset }) => dataset.editsPlan === requirement.id)?.focus();
  });
  // Back may lead to another run, which must not get these checks.
  window.addEventListener('popstate', close, { signal });
  document.body.append(dialog);
  dialog.showModal();
}

/** @type {(latest: Plan) => Error} */
function conflictWith({ checks }) {
  const now = checks.map(({ sentence }) => sentence).join(' ') || 'There are none.';
  return formProblem(
    'These checks were changed elsewhere while you were editing.',
    `As they stand: ${now} Save again to replace them with yours, or cancel to keep them.`,
  );
}
