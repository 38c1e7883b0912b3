/** @import { Child } from '../../utils/dom.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/**
 * Opens a modal dialog, which leaves the page again when it closes or the signal aborts.
 * @param {{ container: HTMLElement, title: string, name: string, signal?: AbortSignal }} options `name` is its class.
 * @param {...Child} content
 * @returns {void}
 */
export function openModal({ container, title, name, signal }, ...content) {
  const close = () => dialog.close();
  const dialog = el(
    'dialog',
    { class: `modal ${name}`, 'aria-label': title },
    el(
      'div',
      { class: 'dialog__header' },
      el('h2', { class: 'dialog__title' }, title),
      el(
        'button',
        { class: 'button button--ghost button--icon', type: 'button', 'aria-label': 'Close', onclick: close },
        icon('x'),
      ),
    ),
    el('div', { class: 'dialog__body', tabIndex: 0 }, ...content),
  );
  // A click on the backdrop lands on the dialog itself, and so does a selection that is dragged out of it.
  let pressedInside = false;
  dialog.addEventListener('pointerdown', ({ target }) => (pressedInside = target !== dialog));
  dialog.addEventListener('click', ({ target }) => target === dialog && !pressedInside && close());
  dialog.addEventListener('close', () => {
    signal?.removeEventListener('abort', close);
    dialog.remove();
  });
  signal?.addEventListener('abort', close);
  container.append(dialog);
  dialog.showModal();
}

/** Keys that the whole document hears must not act on what a dialog covers. @type {(element: Element) => boolean} */
export function isBehindDialog(element) {
  return [...document.querySelectorAll('dialog[open]')].some((dialog) => !dialog.contains(element));
}
