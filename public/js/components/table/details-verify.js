/** @import { Result } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
/** @import { Details } from './details-parts.js' */
/** @import { Row } from './row.js' */
import { el } from '../../utils/dom.js';
import { shortCommit } from '../../utils/format.js';
import { notice } from '../parts/widgets.js';
import { whatTheBrowserSaw } from './check-result.js';
import { plannedChecks, prose, provenance, section } from './details-parts.js';
import { RESULT_STATUS } from './labels.js';
import { signOff } from './sign-off.js';

/** What the browser was to find, what it found before and after, and the pictures it took. @type {Details} */
export const verifyDetails = {
  inputs: (row) => [row.requirement, row.result, row.plan, row.outdated],
  render(row, context, signal) {
    const { id, result, outdated } = row;
    const { actions } = context;
    if (!result) return [plannedChecks(row, context, signal)];
    return [
      el(
        'div',
        { class: 'details__column' },
        outdated && notice('neutral', { message: whyOutdated(result, row), remedy: 'Validate again.' }),
        result.error
          ? notice(result.signOff ? 'neutral' : 'danger', result.error)
          : section(result.verdict === 'review' ? 'Why it needs a person' : 'Result', prose(result.details)),
        !outdated && signOff(result, context),
        consoleErrors(result),
        plannedChecks(row, context, signal),
      ),
      section('What the browser saw', ...whatTheBrowserSaw(result, { id, actions, signal })),
      provenance(
        `Iteration ${result.iteration}`,
        `checks by ${result.engine}`,
        result.commit && `commit ${shortCommit(result.commit)}`,
        result.baseline && `before this run’s changes: ${RESULT_STATUS[result.baseline].label}`,
      ),
    ];
  },
};

/** @type {(result: Result, row: Row) => string} */
function whyOutdated({ stale, revision, planVersion }, { requirement, plan }) {
  const isEdited = stale && (revision !== requirement.revision || planVersion !== plan?.version);
  return isEdited
    ? 'Its wording or its checks changed after this result.'
    : 'This result is not about what is deployed.';
}

/** @type {(result: Result) => Child} */
function consoleErrors({ consoleErrors: errors = [] }) {
  const lines = errors.length > 0 && el('pre', { class: 'feed feed--log', tabIndex: 0 }, errors.join('\n'));
  return section('Console errors', lines);
}
