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
    const mistake = Array.isArray(answer) ? null : locate(answer.message, element);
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

/**
 * Turns the server's "checks.0.steps.1.option: reason" into the control that it means, and words about that control.
 * @param {string} message
 * @param {HTMLElement} editor
 * @returns {{ message: string, control: HTMLElement | null, missing: boolean }}
 */
function locate(message, editor) {
  const [, path, reason = ''] = /checks\.0\.([\w.]+): (.+?)(?:;|\.?$)/.exec(message) ?? [];
  if (!path) return { message, control: null, missing: false };
  const step = Number(/^steps\.(\d+)/.exec(path)?.[1] ?? 0);
  const item = /\.elements\.(\d+)/.exec(path)?.[1];
  const row = step > 0 ? `Step ${step}` : item && `Element ${Number(item) + 1}`;
  const scope = (row && editor.querySelector(`[aria-label="${row}"]`)) || editor;
  const wanted = `check.${path}`.replace(/^check\.steps\.\d+/, step > 0 ? 'step' : 'open').replace(/\.\d+/g, '');
  const controls = [...scope.querySelectorAll('input'), ...scope.querySelectorAll('select')];
  const exact = controls.find(({ dataset }) => dataset.path === wanted);
  const control = exact ?? controls.find(({ dataset }) => dataset.path?.startsWith(wanted)) ?? controls[0] ?? null;
  const isBlank = control?.value === '';
  const unexplained = reason.startsWith('Invalid');
  const subject = exact ?? (unexplained ? control : null);
  const label =
    subject?.previousElementSibling?.textContent ?? (path.includes('element') ? 'The element' : 'The check');
  const words = unexplained
    ? isBlank
      ? ' is needed'
      : ' is not valid'
    : `${/^[a-z]/.test(reason) ? '' : ':'} ${reason}`;
  return { message: `${row ? `${row}: ` : ''}${label}${words}.`, control, missing: isBlank };
}
