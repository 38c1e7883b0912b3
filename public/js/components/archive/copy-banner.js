/** @import { Store } from '../../store.js' */
import { byId, el, onAbort } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';
import { loadStyles } from '../../utils/load-styles.js';

/** @type {Promise<unknown> | undefined} */
let styles;

/** Says that the open run is a copy, and marks the page so that its styles hide what would change something. */
export class CopyBanner {
  #lifetime = new AbortController();

  /** @returns {Promise<unknown>} */
  static loadStyles() {
    return (styles ??= loadStyles('read-only'));
  }

  /** @param {{ store: Store, name: string, exportedAt: string, leave(): void }} options */
  constructor({ store, name, exportedAt, leave }) {
    const date = new Date(exportedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    const banner = el(
      'div',
      { class: 'copy-banner', role: 'status', hidden: true },
      icon('eye'),
      el('p', null, el('strong', null, 'Read-only copy.'), ` ${name}, exported ${date}.`),
      el('button', { class: 'button button--small', type: 'button', onclick: leave }, 'Close the copy'),
    );
    /** @type {(readOnly: boolean) => void} */
    const render = (readOnly) => {
      banner.hidden = !readOnly;
      document.body.toggleAttribute('data-read-only', readOnly);
    };
    byId('offline-banner').after(banner);
    onAbort(this.#lifetime.signal, store.subscribe('run.readOnly', render), () => banner.remove());
    render(store.getState().run.readOnly);
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
  }
}
