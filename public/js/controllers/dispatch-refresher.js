/** @import { Store } from '../store.js' */
import { onAbort } from '../utils/dom.js';

const EVERY_MS = 30_000;

/** Asks for news of the work that was handed to developers and the cloud agent, which send none themselves. */
export class DispatchRefresher {
  #lifetime = new AbortController();
  #store;
  #refresh;
  #asking = false;

  /** @param {{ store: Store, refresh: () => Promise<void> }} options */
  constructor({ store, refresh }) {
    this.#store = store;
    this.#refresh = refresh;
    const { signal } = this.#lifetime;
    const onOpening = () => {
      const { shownStage } = store.getState().ui;
      if (shownStage === 'build' || shownStage === 'verify') this.#ask();
    };
    const timer = setInterval(() => {
      if (!document.hidden && store.getState().dispatch.results.some(({ status }) => status === 'assigned'))
        this.#ask();
    }, EVERY_MS);
    window.addEventListener('focus', () => this.#ask(), { signal });
    onAbort(signal, store.subscribe('ui.shownStage', onOpening), store.subscribe('run.status', onOpening), () =>
      clearInterval(timer),
    );
    onOpening();
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
  }

  /** @returns {void} */
  #ask() {
    const { run, dispatch } = this.#store.getState();
    if (this.#asking || run.status !== 'ready' || !dispatch.results.some(({ branch, issue }) => branch ?? issue))
      return;
    this.#asking = true;
    // The user did not ask, so a failure keeps what was known until the next time.
    void this.#refresh()
      .catch(() => undefined)
      .then(() => (this.#asking = false));
  }
}
