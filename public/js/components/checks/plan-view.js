/** @import { Plan } from '../../../../types/checks.js' */
/** @import { Requirement } from '../../../../types/records.js' */
/** @import { CheckActions } from '../../api/checks-api.js' */
import { el } from '../../utils/dom.js';
import { openPlanDialog } from './plan-dialog.js';

/**
 * @typedef {object} PlanOptions
 * @property {Pick<Requirement, 'id' | 'text'>} requirement
 * @property {Plan | null} [plan]
 * @property {CheckActions} actions
 */

/**
 * A requirement's checks in plain words, with a way to edit them.
 * @param {PlanOptions & { signal: AbortSignal }} options
 * @returns {HTMLElement}
 */
export function planView({ requirement, plan, actions, signal }) {
  const { checks = [], uncovered = [] } = plan ?? {};
  const edit = el(
    'button',
    { class: 'button button--small', type: 'button', 'aria-haspopup': 'dialog', 'data-edits-plan': requirement.id },
    'Edit checks',
  );
  edit.addEventListener('click', () => openPlanDialog({ requirement, plan, actions }), { signal });
  return el(
    'div',
    { class: 'plan' },
    checks.length > 0 && el('ol', { class: 'plan__list' }, ...checks.map(({ sentence }) => el('li', null, sentence))),
    plan && checks.length === 0 && el('p', null, 'No check could be planned for this requirement.'),
    uncovered.length > 0 &&
      el(
        'div',
        { class: 'plan__uncovered' },
        el('p', null, 'Left to a person, so this needs a sign-off:'),
        el('ul', { class: 'plan__list' }, ...uncovered.map((part) => el('li', null, part))),
      ),
    el('div', { class: 'plan__footer' }, edit, el('p', { class: 'field__hint' }, originOf(plan))),
  );
}

/** @type {(plan: PlanOptions['plan']) => string} */
function originOf(plan) {
  if (!plan) return 'No checks yet. They are planned before the work is dispatched.';
  const planner = plan.engine === 'built-in' ? 'the built-in planner' : plan.engine;
  return [
    plan.engine === 'person' ? 'Edited by a person.' : `Planned by ${planner}.`,
    plan.fallback && `It stood in for the model: ${plan.fallback.message}`,
    plan.stale && 'The requirement has changed since.',
  ]
    .filter(Boolean)
    .join(' ');
}
