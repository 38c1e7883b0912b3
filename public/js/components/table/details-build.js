/** @import { Details } from './details-parts.js' */
import { el } from '../../utils/dom.js';
import { shortCommit } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { plannedChecks, prose, provenance, section } from './details-parts.js';

/** The work to do, what was done, and how it will be judged. @type {Details} */
export const buildDetails = {
  inputs: (row) => [row.gap, row.dispatch, row.plan],
  render: ({ gap, dispatch, plan }) => [
    el(
      'div',
      { class: 'details__column' },
      section('Gap', prose(gap?.gap)),
      dispatch?.error
        ? section('Next step', prose(dispatch.error.remedy))
        : section(dispatch?.status === 'implemented' ? 'What was done' : 'Next step', prose(dispatch?.details)),
      section(
        'Changed files',
        ...(dispatch?.files ?? []).map((path) => el('p', null, icon('file'), ' ', el('code', null, path))),
      ),
    ),
    plannedChecks(plan),
    provenance(
      dispatch?.engine && `Agent: ${dispatch.engine}`,
      dispatch?.branch && `branch ${dispatch.branch}`,
      dispatch?.commit && `commit ${shortCommit(dispatch.commit)}`,
      dispatch && dispatch.attempt > 1 && `attempt ${dispatch.attempt}`,
      gap?.complexity && `estimated complexity: ${gap.complexity}`,
    ),
  ],
};
