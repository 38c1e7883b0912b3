/** @import { State } from '../../../types/state.js' */
/** @import { Child } from '../utils/dom.js' */
/** @import { Tally } from './parts/verify-tally.js' */
/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { plural, shortCommit } from '../utils/format.js';
import { icon } from '../utils/icons.js';
import { runningJobs } from '../utils/selectors.js';
import { gitCommand } from './parts/git-command.js';
import { describeDrift } from './parts/preview-drift.js';
import { verifyTally } from './parts/verify-tally.js';
import { View } from './parts/view.js';
import { button } from './parts/widgets.js';

/** The outcome of a validation, and what to do about it. */
export class CompletionPanel extends View {
  /** @param {PanelOptions} options */
  constructor(options) {
    super(options, {
      root: el('div', { class: 'completion-panel card' }),
      paths: ['validation.results', 'deploy', 'dispatch', 'jobs', 'requirementRecords'],
      draw: (state) => draw(state, options),
    });
  }
}

/** @type {(state: State, options: PanelOptions) => Child[]} */
function draw(state, { bus, actions }) {
  if (state.validation.results.length === 0 || runningJobs(state, 'verify').length > 0) return [];
  const tally = verifyTally(state);
  const { commit, branch, merged } = state.deploy;
  const title = tally.ready ? 'Ready to ship' : `${tally.pass} of ${plural(tally.total, 'requirement')} passed`;
  return [
    el(
      'span',
      { class: 'completion-panel__mark', 'data-tone': tally.ready ? 'success' : 'warning' },
      icon(tally.ready ? 'check-circle' : 'half'),
    ),
    el(
      'div',
      { class: 'completion-panel__body' },
      el('h2', null, title),
      el(
        'p',
        null,
        tally.ready && commit
          ? `Every agreed requirement passed on ${shortCommit(commit)}.`
          : advice(tally, describeDrift(state) !== ''),
      ),
      tally.ready && branch && merged.length > 0 && gitCommand('merge', branch, bus),
    ),
    el(
      'dl',
      { class: 'completion-panel__counts' },
      count('Passed', tally.pass),
      count('Failed', tally.fail),
      count('To review', tally.review),
      tally.unchecked > 0 && count('Not checked', tally.unchecked),
    ),
    tally.ready && button({ label: 'New run', control: 'next', icon: 'plus' }, () => actions.newRun()),
    tally.fail > 0 &&
      button({ label: 'Back to Build', control: 'next', icon: 'loop' }, () => actions.showStage('build')),
  ];
}

/** @type {(tally: Tally, drifted: boolean) => string} */
function advice({ fail, review, unchecked }, drifted) {
  const sentences = [
    drifted && 'The preview does not match what is accepted now. Ship & Validate again.',
    unchecked > 0 && 'Validate again to check everything on the deployed commit.',
    fail > 0 && 'Open a failed row in Verify to see what the browser found.',
    review > 0 && 'A row marked Review needs a person to look at the preview.',
  ];
  return sentences.filter(Boolean).join(' ');
}

/** @type {(label: string, value: number) => HTMLElement} */
function count(label, value) {
  return el('div', null, el('dt', null, label), el('dd', null, value));
}
