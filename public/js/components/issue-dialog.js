/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { markdown } from './parts/markdown.js';
import { openModal } from './parts/modal.js';

/** Shows the epic or an issue of the built-in tracker, which has no pages of its own. */
export class IssueDialog {
  #lifetime = new AbortController();
  #container;
  #store;

  /** @param {Pick<PanelOptions, 'container' | 'store'>} options */
  constructor({ container, store }) {
    this.#container = container;
    this.#store = store;
  }

  /**
   * @param {number} number
   * @returns {void}
   */
  open(number) {
    const { epic, issues } = this.#store.getState();
    const issue = [epic, ...issues].find((candidate) => candidate.number === number);
    if (!issue) return;
    openModal(
      { container: this.#container, title: issue.title, name: 'issue-dialog', signal: this.#lifetime.signal },
      el('p', { class: 'issue-dialog__origin' }, `${issue === epic ? 'Epic' : 'Issue'} #${number} · Built-in tracker`),
      ...markdown(issue.body),
    );
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
  }
}
