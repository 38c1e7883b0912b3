/** @import { Check } from '../../../../types/checks.js' */
/** @import { PlanEdit } from '../../../../types/verify.js' */
/** @import { CheckActions } from '../../api/checks-api.js' */
/** @import { Draft } from './draft.js' */
import { el } from '../../utils/dom.js';
import { explain } from '../../utils/problem.js';
import { blank, ofKind } from './draft.js';
import { draftFields, kindFields } from './draft-fields.js';
import { editableList } from './editable-list.js';
import { EXPECT, IF_NOT, PAGES, STEPS } from './kinds.js';
import { locateMistake } from './locate-mistake.js';

/**
 * @typedef {object} CheckEditor
 * @property {HTMLElement} element
 * @property {() => PlanEdit['checks'][number]} read
 * @property {() => Promise<HTMLElement | null>} validate Shows what is wrong, and gives the control to mend it in.
 */

const TYPING_PAUSE = 250;
let editors = 0;

/**
 * The form of one check, under the sentence that the server makes of it.
 * @param {{ check?: Check, actions: CheckActions, signal: AbortSignal }} options
 * @returns {CheckEditor}
 */
export function checkEditor({ check, actions, signal }) {
  const copy = structuredClone(check);
  /** @type {Draft[]} */
  const [open = { kind: 'open', ...blank([PAGES]) }, ...steps] = copy?.steps.map((step) => ({ ...step })) ?? [];
  /** @type {Draft} */
  const outcome = copy ? { assertion: copy.assertion, tentative: copy.tentative } : blank([EXPECT]);
  const outcomeFields = check?.tentative ? [EXPECT, IF_NOT] : [EXPECT];
  const sentence = el('p', { class: 'check-form__sentence', 'aria-live': 'polite' }, check?.sentence ?? 'New check');
  const error = el('p', { class: 'field__error problems', role: 'alert', id: `check-error-${++editors}` });
  let timer = 0;
  let asked = 0;

  /** @type {CheckEditor['read']} */
  const read = () => JSON.parse(JSON.stringify({ steps: [open, ...steps], ...outcome }));

  /** @type {(insist: boolean) => Promise<HTMLElement | null>} */
  async function describe(insist) {
    clearTimeout(timer);
    const turn = ++asked;
    const answer = await actions.describe([read()], signal).catch((cause) => explain(cause));
    const mistake = Array.isArray(answer) ? null : locateMistake(answer.message, element);
    if (turn !== asked) return mistake?.control ?? null;
    for (const marked of element.querySelectorAll('[aria-invalid]')) {
      marked.removeAttribute('aria-invalid');
      marked.removeAttribute('aria-describedby');
    }
    sentence.textContent = Array.isArray(answer) ? (answer[0] ?? '') : 'This check is not complete yet.';
    // A field that has not been reached yet is no mistake until the user saves.
    const shown = mistake && (insist || !mistake.missing) ? mistake : null;
    error.textContent = shown?.message ?? '';
    shown?.control?.setAttribute('aria-invalid', 'true');
    shown?.control?.setAttribute('aria-describedby', error.id);
    return mistake?.control ?? null;
  }

  function changed() {
    clearTimeout(timer);
    timer = window.setTimeout(() => signal.aborted || void describe(false), TYPING_PAUSE);
  }

  const element = el(
    'div',
    { class: 'check-form__check' },
    sentence,
    el('div', { class: 'check-form__line' }, ...draftFields([PAGES], open, { path: 'open', changed })),
    editableList({
      noun: 'Step',
      items: steps,
      changed,
      create: () => ofKind(STEPS),
      render: (step) => [kindFields({ label: 'Then', kinds: STEPS }, step, { path: 'step', changed })],
    }),
    el('div', { class: 'check-form__line' }, ...draftFields(outcomeFields, outcome, { path: 'check', changed })),
    error,
  );
  return { element, read, validate: () => describe(true) };
}
