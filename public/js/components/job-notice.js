/** @import { Job, JobKind } from '../../../types/records.js' */
/** @import { RunActions, State } from '../../../types/state.js' */
/** @import { Child } from '../utils/dom.js' */
/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { latestJob, skippedIndices, unsentGaps } from '../utils/selectors.js';
import { View } from './parts/view.js';
import { button, notice } from './parts/widgets.js';

/** @type {Record<JobKind, string>} */
const WORK = {
  meet: 'Reading the meeting',
  analyze: 'The analysis',
  build: 'The dispatch',
  deploy: 'Deploying and validating',
  validate: 'The validation',
};

/** Says that the latest job of the stage on show did not finish, and offers to run what is left of it. */
export class JobNotice extends View {
  /** @param {PanelOptions} options */
  constructor(options) {
    super(options, {
      root: el('div', { class: 'job-notice' }),
      paths: ['jobs', 'ui.shownStage', 'deploy'],
      draw: (state) => draw(state, options),
    });
  }
}

/** @type {(state: State, options: PanelOptions) => Child[]} */
function draw(state, { store, actions }) {
  const job = state.ui.shownStage && latestJob(state, state.ui.shownStage);
  if (!job || job.status === 'running' || job.status === 'done') return [];
  // The Deploy step shows its own failure, with its own Retry.
  if (job.kind === 'deploy' && job.error && job.error.code === state.deploy.error?.code) return [];

  const action = button({ label: 'Retry', control: 'retry', icon: 'refresh' }, () =>
    retry(job, store.getState(), actions),
  );
  if (job.status === 'cancelled') {
    const remedy = 'Whatever had finished is kept. Retry to carry on.';
    return [notice('neutral', { message: `${WORK[job.kind]} was cancelled.`, remedy }, action)];
  }
  const interrupted = job.error?.code === 'interrupted';
  const message = `${WORK[job.kind]} ${interrupted ? 'was interrupted' : 'failed'}. ${job.error?.message ?? ''}`;
  return [notice(interrupted ? 'warning' : 'danger', { message, remedy: job.error?.remedy ?? '' }, action)];
}

/** @type {(job: Job, state: State, actions: RunActions) => void} */
function retry(job, state, actions) {
  const ids = new Set(job.ids);
  if (job.kind === 'meet') {
    actions.retryMeet();
  } else if (job.kind === 'analyze') {
    const own = state.requirementRecords.flatMap(({ id }, index) => (ids.has(id) ? [index] : []));
    const skipped = new Set(skippedIndices(state));
    const left = own.filter((index) => skipped.has(index));
    actions.analyzeGaps(left.length > 0 ? left : own);
  } else if (job.kind === 'build') {
    actions.dispatch(unsentGaps(state).flatMap(({ id }) => (ids.has(id) ? [id] : [])));
  } else if (job.kind === 'validate' && state.deploy.status === 'deployed') {
    actions.validate();
  } else {
    actions.shipAndValidate();
  }
}
