/** @import { BusEvents } from '../../../types/events.js' */
/** @import { EventBus } from '../event-bus.js' */
import { el, onAbort } from '../utils/dom.js';
import { icon } from '../utils/icons.js';

const LOOKS = /** @type {const} */ ({
  info: { tone: 'info', icon: 'info' },
  success: { tone: 'success', icon: 'check-circle' },
  error: { tone: 'danger', icon: 'alert' },
});
const SHOWN_MS = 5000;
const MOST_SHOWN = 3;

/** Short notices in the corner. An error stays until it is dismissed, because it has a remedy to read. */
export class Toast {
  #lifetime = new AbortController();
  #region = el('div', { class: 'toasts' });

  /** @param {{ bus: EventBus }} options */
  constructor({ bus }) {
    onAbort(
      this.#lifetime.signal,
      bus.on('toast:show', (toast) => this.#show(toast)),
      bus.on('stage:detail-open', () => this.#place()),
      bus.on('stage:detail-close', () => this.#place()),
      () => this.#region.remove(),
    );
    this.#place();
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
  }

  /** Everything outside a modal dialog is inert. @returns {void} */
  #place() {
    (document.querySelector('.slide-over[open]') ?? document.body).append(this.#region);
  }

  /** @type {(toast: BusEvents['toast:show']) => void} */
  #show({ message, type, remedy }) {
    /** @type {HTMLElement} */
    const toast = el(
      'div',
      { class: 'notice toast', 'data-tone': LOOKS[type].tone, role: type === 'error' ? 'alert' : null },
      icon(LOOKS[type].icon),
      el(
        'div',
        { class: 'notice__body' },
        el('p', { class: 'notice__title' }, message),
        remedy && el('p', { class: 'muted' }, remedy),
      ),
      el(
        'button',
        {
          class: 'button button--ghost button--small button--icon',
          type: 'button',
          'aria-label': 'Dismiss',
          onclick: () => toast.remove(),
        },
        icon('x'),
      ),
    );
    [...this.#region.children].find((shown) => shown.textContent === toast.textContent)?.remove();
    this.#region.append(toast);
    const older = [...this.#region.children].slice(0, -1);
    if (older.length >= MOST_SHOWN) (older.find((shown) => !shown.matches('[role=alert]')) ?? older[0])?.remove();
    if (type !== 'error') setTimeout(() => toast.remove(), SHOWN_MS);
  }
}
