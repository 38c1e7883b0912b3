/** @import { CheckResult } from '../../../../types/checks.js' */
/** @import { Result } from '../../../../types/records.js' */
/** @import { RunActions } from '../../../../types/state.js' */
/** @import { Child } from '../../utils/dom.js' */
import { el } from '../../utils/dom.js';
import { chip } from '../parts/widgets.js';
import { checkRemark, remarkLine } from './check-remarks.js';
import { RESULT_STATUS } from './labels.js';
import { screenshot } from './screenshot.js';

/** @typedef {{ id: string, actions: RunActions, signal: AbortSignal }} Place */

/** Each check of a result and, if none of them has a picture, the result's own. @type {(result: Result, place: Place) => Child[]} */
export function whatTheBrowserSaw(result, place) {
  const { id, actions, signal } = place;
  const name = result.checks.some((check) => check.screenshot) ? null : result.screenshot;
  return [
    ...result.checks.map((check) => checkResult(check, place)),
    name && screenshot({ name, caption: `${id}: ${result.requirement}`, actions, signal }),
  ];
}

/** One check's verdict, with what was seen before the change and after it. @type {(check: CheckResult, place: Place) => HTMLElement} */
function checkResult(check, place) {
  const { sentence, verdict, expected, observed, before, page } = check;
  const remark = checkRemark(check);
  const facts = Object.entries({ Expected: expected, Observed: observed, Before: before?.observed, Page: page });
  return el(
    'div',
    { class: 'check' },
    el('p', null, el('span', null, sentence), chip(RESULT_STATUS[verdict])),
    remark && remarkLine(remark),
    el('dl', null, ...facts.flatMap(([term, value]) => (value ? [el('dt', null, term), el('dd', null, value)] : []))),
    (check.screenshot ?? before?.screenshot) &&
      el(
        'div',
        { class: 'screenshots' },
        before && picture('Before', before, sentence, place),
        picture(before ? 'After' : 'On the preview', check, sentence, place),
      ),
  );
}

/** @type {(when: string, seen: Pick<CheckResult, 'verdict' | 'screenshot'>, sentence: string, place: Place) => Child} */
function picture(when, { verdict, screenshot: name }, sentence, { id, actions, signal }) {
  return el(
    'figure',
    null,
    el('figcaption', { class: 'details__title' }, `${when} · ${RESULT_STATUS[verdict].label}`),
    name
      ? screenshot({ name, caption: `${id}, ${when.toLowerCase()}: ${sentence}`, actions, signal })
      : el('div', { class: 'screenshot' }, 'No picture'),
  );
}
