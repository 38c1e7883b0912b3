/** @import { CheckResult } from '../../../../types/checks.js' */
/** @import { Details } from './details-parts.js' */
import { el } from '../../utils/dom.js';
import { shortCommit } from '../../utils/format.js';
import { chip, notice } from '../parts/widgets.js';
import { plannedChecks, prose, provenance, section } from './details-parts.js';
import { RESULT_STATUS } from './labels.js';
import { screenshot } from './screenshot.js';

/** What the browser was to find, what it found, and the pictures it took. @type {Details} */
export const verifyDetails = {
  inputs: (row) => [row.result, row.plan],
  render({ id, result, plan }, { actions }, signal) {
    if (!result) return [plannedChecks(plan)];
    const names = new Set([result.screenshot, ...result.checks.map((check) => check.screenshot)]);
    const pictures = [...names]
      .filter((name) => name !== null)
      .map((name) => {
        const shows = result.checks.find((check) => check.screenshot === name)?.sentence ?? result.requirement;
        return screenshot({ name, caption: `${id}: ${shows}`, actions, signal });
      });
    return [
      el(
        'div',
        { class: 'details__column' },
        result.error ? notice('danger', result.error) : section('Result', prose(result.details)),
        section('Checks', ...result.checks.map(checkResult)),
      ),
      section('What the browser saw', pictures.length > 0 && el('div', { class: 'screenshots' }, ...pictures)),
      provenance(
        `Checked by ${result.engine}`,
        result.commit && `commit ${shortCommit(result.commit)}`,
        result.baseline && `before this run’s changes: ${RESULT_STATUS[result.baseline].label}`,
      ),
    ];
  },
};

/** @type {(check: CheckResult) => HTMLElement} */
function checkResult({ sentence, verdict, expected, observed }) {
  return el(
    'div',
    { class: 'check' },
    el('p', null, el('span', null, sentence), chip(RESULT_STATUS[verdict])),
    el(
      'dl',
      null,
      el('dt', null, 'Expected'),
      el('dd', null, expected),
      el('dt', null, 'Observed'),
      el('dd', null, observed),
    ),
  );
}
