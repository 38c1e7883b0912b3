/** @import { DiskUse, Landing, LandingOptions } from '../../../../types/build.js' */
/** @import { State } from '../../../../types/state.js' */
/** @import { ChangeActions } from '../../api/change-api.js' */
/** @import { Store } from '../../store.js' */
/** @import { Child } from '../../utils/dom.js' */
import { el, fill, onAbort } from '../../utils/dom.js';
import { formatAgo, plural, shortCommit } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { problemNotice } from '../../utils/problem.js';
import { paintOnChange } from '../parts/view.js';
import { button, mark, outsideLink } from '../parts/widgets.js';
import { changeList } from './change-list.js';
import { confirmLanding } from './confirm-landing.js';
import { diskUse } from './disk-use.js';
import { redraw } from './redraw.js';

/** Takes accepted changes to the user's branch or to a pull request, and frees the disk afterwards. */
export class LandingPanel {
  #lifetime = new AbortController();
  #store;
  #actions;
  #content = el('div', { class: 'land__content' });
  #problems = el('div', { class: 'problems' });
  #root = el('section', { class: 'card land', 'aria-label': 'Land', hidden: true }, this.#content, this.#problems);
  /** @type {LandingOptions | null} */
  #options = null;
  /** @type {DiskUse | null} */
  #disk = null;
  /** What the last answer from the server was about. */
  #subject = '';
  #loads = 0;
  #busy = '';

  /** @param {{ container: HTMLElement, store: Store, actions: ChangeActions }} options */
  constructor({ container, store, actions }) {
    const { signal } = this.#lifetime;
    this.#store = store;
    this.#actions = actions;
    paintOnChange(store, ['run', 'jobs', 'dispatch', 'deploy', 'ui.shownStage'], signal, () => this.#follow());
    onAbort(
      signal,
      store.subscribe('run.id', () => {
        this.#options = this.#disk = null;
        // An answer that is still on its way is about the run that was left.
        this.#loads++;
      }),
    );
    // Whether a merge is safe depends on the checkout, which the user tidies in another window.
    window.addEventListener('focus', () => this.#subject && void this.#load(), { signal });
    container.append(this.#root);
    this.#follow();
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
    this.#root.remove();
  }

  /** @returns {void} */
  #follow() {
    const subject = subjectOf(this.#store.getState());
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.#root.hidden = !subject;
    fill(this.#problems);
    if (!subject) return;
    this.#render();
    void this.#load();
  }

  /** @returns {Promise<void>} */
  async #load() {
    const load = ++this.#loads;
    const [options, disk] = await Promise.allSettled([this.#actions.landingOptions(), this.#actions.diskUse()]);
    if (load !== this.#loads) return;
    this.#options = options.status === 'fulfilled' ? options.value : null;
    this.#disk = disk.status === 'fulfilled' ? disk.value : null;
    const failure = [options, disk].find((outcome) => outcome.status === 'rejected');
    if (failure) fill(this.#problems, problemNotice(failure.reason));
    this.#render();
  }

  /** @type {(doing: string, work: () => Promise<unknown>) => Promise<void>} */
  async #perform(doing, work) {
    this.#busy = doing;
    fill(this.#problems);
    this.#render();
    const problem = await work().then(() => null, problemNotice);
    await this.#load();
    this.#busy = '';
    this.#render();
    if (problem) fill(this.#problems, problem);
  }

  /** @returns {void} */
  #render() {
    const state = this.#store.getState();
    const options = this.#options;
    const cleanUp = () => void this.#perform('Cleaning up…', this.#actions.cleanUp);
    const waiting = options && options.ids.length > 0;
    redraw(
      this.#content,
      el(
        'div',
        { class: 'change__bar' },
        el(
          'h2',
          { class: 'land__title' },
          waiting && !state.run.landing ? `Land ${plural(options.ids.length, 'accepted change')}` : 'Land and clean up',
        ),
        this.#busy && el('span', { class: 'change__bar muted', role: 'status' }, mark('spinner'), this.#busy),
      ),
      state.run.landing && landed(state.run.landing),
      waiting && changeList(state, options.ids),
      waiting && el('div', { class: 'land__ways' }, this.#way('merge', options), this.#way('pull-request', options)),
      this.#disk && diskUse(this.#disk, { busy: this.#busy !== '', cleanUp }),
    );
  }

  /** @type {(how: Landing['how'], options: LandingOptions) => Child} */
  #way(how, options) {
    const merges = how === 'merge';
    const { available, hint } = merges ? options.merge : options.pullRequest;
    const label = merges ? `Merge into ${options.branch ?? 'your branch'}` : 'Push and open a pull request';
    const land = async () => {
      if (!(await confirmLanding({ store: this.#store, how, label, options }))) return;
      await this.#perform(merges ? 'Merging…' : 'Pushing…', () => this.#actions.land(how));
    };
    const disabled = this.#busy !== '' || !available;
    const control = button({ label, control: how, icon: merges ? 'branch' : 'upload', disabled }, () => void land());
    control.setAttribute('aria-describedby', `land-${how}`);
    return el('div', null, control, el('p', { id: `land-${how}`, class: 'field__hint' }, hint));
  }
}

/**
 * Everything that the server's answers depend on. Empty while there is nothing to show.
 * @type {(state: State) => string}
 */
function subjectOf({ run, jobs, dispatch, deploy, ui }) {
  const accepted = dispatch.results.flatMap(({ acceptedCommit, conflict, stale }) =>
    acceptedCommit ? [[acceptedCommit, conflict, stale]] : [],
  );
  // Work that was never accepted still takes disk space.
  const hasWork =
    accepted.length > 0 || run.landing || dispatch.results.some(({ commit, logTail }) => commit || logTail);
  if (run.status !== 'ready' || run.readOnly || !run.repo || !hasWork) return '';
  const working = jobs.some(({ status }) => status === 'running');
  return JSON.stringify([run.id, run.landing, accepted, working, deploy.status, ui.shownStage]);
}

/** @type {(landing: Landing) => HTMLElement} */
function landed({ commit, branch, pullRequest, at }) {
  const what = pullRequest
    ? ['Opened ', outsideLink(pullRequest.url, `pull request #${pullRequest.number}`), ` with ${shortCommit(commit)}`]
    : [`Merged ${shortCommit(commit)} into ${branch}`];
  return el(
    'div',
    { class: 'notice', 'data-tone': 'success', role: 'status' },
    icon('check-circle'),
    el('p', { class: 'notice__body' }, ...what, `, ${formatAgo(at)}.`),
  );
}
