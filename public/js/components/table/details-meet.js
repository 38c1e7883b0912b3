/** @import { Details } from './details-parts.js' */
import { prose, quoteLine, section } from './details-parts.js';

const MEANING = {
  agreed: '',
  open: 'The meeting did not settle this, so it is not analyzed, built or verified.',
  dropped: 'The meeting decided against this, so it is not analyzed, built or verified.',
};

/** Everything that was said about the requirement, in the order it was said. @type {Details} */
export const meetDetails = {
  inputs: (row) => [row.requirement],
  render: ({ requirement: { quotes, status } }) => [
    section('In the transcript', ...quotes.toSorted((a, b) => a.turn - b.turn).map(quoteLine), prose(MEANING[status])),
  ],
};
