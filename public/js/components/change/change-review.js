/** @import { ReviewRequest } from '../../../../types/build.js' */
/** @import { Dispatch } from '../../../../types/records.js' */
/** @import { ChangeActions } from '../../api/change-api.js' */
/** @import { Store } from '../../store.js' */
/** @import { Child } from '../../utils/dom.js' */
import { attempt } from '../../utils/attempt.js';
import { el, fill, onAbort } from '../../utils/dom.js';
import { shortCommit } from '../../utils/format.js';
import { findControl } from '../parts/view.js';
import { button, chip, mark, retryNotice } from '../parts/widgets.js';
import { conflictNotice } from './conflict-notice.js';
import { diffView } from './diff-view.js';
import { feedbackForm } from './feedback-form.js';
import { redraw } from './redraw.js';

const BUILT_IN = 'built-in';
const NOT_IN_CLONE = 'not-in-clone';

/**
 * @typedef {object} ReviewOptions
 * @property {Dispatch} dispatch
 * @property {Store} store
 * @property {ChangeActions} actions
 * @property {(feedback: string) => unknown} askForChanges
 * @property {() => unknown} resolveConflict
 * @property {AbortSignal} signal
 */

/**
 * A row's diff, and the user's decision on it. It follows the row in the store, so it need not be built again.
 * @param {ReviewOptions} options
 * @returns {HTMLElement}
 */
export function changeReview(options) {
  return new ChangeReview(options).element;
}

/** An imported row keeps its diff when the user's clone lacks its commit. @type {(dispatch: Dispatch) => boolean} */
export function hasChange({ commit, error }) {
  return Boolean(commit) || error?.code === NOT_IN_CLONE;
}

class ChangeReview {
  #options;
  #dispatch;
  #feedback;
  #controls = el('div', { class: 'change__controls' });
  #problems = el('div', { class: 'problems' });
  #diff = el('div');
  /** The commit whose diff is on the screen. @type {string | null} */
  #shown = null;
  #loads = 0;

  /** @param {ReviewOptions} options */
  constructor(options) {
    const { dispatch, store, signal, askForChanges } = options;
    this.#options = options;
    this.#dispatch = dispatch;
    this.#feedback = feedbackForm({
      key: `${store.getState().run.id}/${dispatch.id}`,
      send: askForChanges,
      onClose: () => findControl(this.#controls, 'ask')?.focus(),
    });
    this.element = el(
      'section',
      { class: 'change', 'aria-label': `Change for ${dispatch.id}` },
      this.#controls,
      this.#problems,
      this.#feedback.element,
      this.#diff,
    );
    onAbort(
      signal,
      store.subscribe('dispatch.results', (results) => this.#follow(results.find(({ id }) => id === dispatch.id))),
      // An imported run's diff is the file's word until there is a repository, and nobody should accept on that.
      store.subscribe('run.repo.root', () => store.getState().run.repo && void this.#load()),
      store.subscribe('server.engines.build', () => this.#render()),
    );
    void this.#load();
  }

  /** @type {(dispatch: Dispatch | undefined) => void} */
  #follow(dispatch) {
    if (!dispatch || dispatch === this.#dispatch) return;
    const moved = dispatch.commit !== this.#dispatch.commit;
    this.#dispatch = dispatch;
    if (moved) void this.#load();
    else this.#render();
  }

  /** @returns {Promise<void>} */
  async #load() {
    const { actions, signal } = this.#options;
    const { id } = this.#dispatch;
    const changed = hasChange(this.#dispatch);
    const load = ++this.#loads;
    this.#shown = null;
    this.#render();
    fill(this.#diff, changed && el('p', { class: 'change__bar muted' }, mark('spinner'), 'Loading the change…'));
    if (!changed) return;
    try {
      const diff = await actions.loadDiff(id, signal);
      if (load !== this.#loads) return;
      this.#shown = diff.to;
      fill(this.#diff, diffView(diff));
      this.#render();
    } catch (error) {
      if (load !== this.#loads || signal.aborted) return;
      fill(
        this.#diff,
        retryNotice(error, () => this.#load()),
      );
    }
  }

  /** @returns {void} */
  #render() {
    const { store, resolveConflict } = this.#options;
    const dispatch = this.#dispatch;
    const implemented = dispatch.status === 'implemented';
    const hasAgent = store.getState().server?.engines.build !== BUILT_IN;
    const settled = implemented || dispatch.status === 'failed' || dispatch.status === 'cancelled';
    // The built-in engine cannot read feedback, and resolves conflicts only in its own work.
    const reworkable = settled && hasAgent && dispatch.agent === 'local';
    const sendBack =
      (hasAgent || dispatch.engine === BUILT_IN) &&
      this.#action({ label: 'Send back to the agent', control: 'resolve' }, resolveConflict);
    const decisions = this.#decisions(reworkable);
    redraw(
      this.#controls,
      implemented && Boolean(dispatch.conflict?.length) && conflictNotice(dispatch, sendBack),
      decisions.some(Boolean) && el('div', { class: 'change__bar' }, ...decisions),
    );
    this.#feedback.follow(dispatch, reworkable);
  }

  /** @type {(reworkable: boolean) => Child[]} */
  #decisions(reworkable) {
    const { status, review, branch, acceptedCommit, conflict } = this.#dispatch;
    /** @type {(...words: Child[]) => HTMLElement} */
    const note = (...words) => el('span', { class: 'change__note' }, ...words);
    /** @type {(label: string) => HTMLElement} */
    const reopen = (label) => this.#action({ label, control: 'reopen' }, () => this.#decide('reopen'));
    const earlier = acceptedCommit && `Until then, ${shortCommit(acceptedCommit)} stays accepted.`;

    if (status === 'discarded')
      return [reopen('Reopen'), note('Discarded. The branch ', el('code', null, branch), ' is kept.')];
    const ask = reworkable && button({ label: 'Ask for changes', control: 'ask' }, this.#feedback.open);
    if (this.#dispatch.error?.code === NOT_IN_CLONE) return [note('This is the change as it was exported.')];
    if (status === 'failed' || status === 'cancelled')
      return [ask, note('This attempt cannot be accepted. The work below is kept on its branch.')];
    if (status !== 'implemented') return [];
    const accepted = review === 'accepted';
    const next = conflict?.length ? 'The conflict holds up the preview.' : 'It goes into the next preview.';
    return [
      accepted && chip({ label: 'Accepted', tone: 'success', icon: 'check' }),
      accepted
        ? reopen('Undo')
        : this.#action(
            { label: 'Accept', control: 'accept', icon: 'check', kind: 'primary', disabled: !this.#shown },
            () => this.#decide('accept'),
          ),
      ask,
      this.#action({ label: 'Discard', control: 'discard' }, () => this.#decide('discard')),
      note(accepted ? next : 'Accept takes it into the preview. ', !accepted && earlier, ' Discard keeps the branch.'),
    ];
  }

  /** @type {(look: Parameters<typeof button>[0], work: () => unknown) => HTMLElement} */
  #action(look, work) {
    const element = button(look, () => void attempt({ button: element, problems: this.#problems }, async () => work()));
    return element;
  }

  /** @type {(decision: ReviewRequest['decision']) => Promise<void>} */
  #decide(decision) {
    const commit = decision === 'accept' ? (this.#shown ?? undefined) : undefined;
    return this.#options.actions.review({ decision, items: [{ id: this.#dispatch.id, commit }] });
  }
}
