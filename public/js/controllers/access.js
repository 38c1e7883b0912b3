/** @import { EventBus } from '../event-bus.js' */
/** @import { Store } from '../store.js' */
import { byId, el } from '../utils/dom.js';
import { explain } from '../utils/problem.js';
import { Announcer } from './announcer.js';
import { FocusKeeper } from './focus-keeper.js';

const TYPING = 'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=file])';

/**
 * Adds what keyboards and screen readers need on every screen: the skip link, the help sheet, kept focus, and news.
 * @param {{ store: Store, bus: EventBus }} options
 * @returns {void}
 */
export function mountAccess({ store, bus }) {
  new FocusKeeper();
  new Announcer({ store, bus });

  const skip = el('a', { class: 'button skip-link', href: '#main' }, 'Skip to content');
  skip.addEventListener('click', (event) => {
    // The fragment is kept for the start-up link's token.
    event.preventDefault();
    byId('main').focus();
  });
  document.querySelector('.header')?.prepend(skip);

  const openHelp = () =>
    void import('../components/help-sheet.js')
      .then(({ openHelpSheet }) => openHelpSheet())
      .catch((error) => bus.emit('toast:show', { type: 'error', ...explain(error) }));
  byId('settings-link').after(
    el(
      'button',
      {
        class: 'button button--ghost button--icon header__help',
        type: 'button',
        title: 'Keyboard shortcuts (?)',
        'aria-label': 'Keyboard shortcuts',
        'aria-keyshortcuts': '?',
        onclick: openHelp,
      },
      '?',
    ),
  );
  document.addEventListener('keydown', (event) => {
    if (event.key !== '?' || event.metaKey || event.repeat) return;
    if (event.target instanceof Element && event.target.matches(TYPING)) return;
    event.preventDefault();
    openHelp();
  });
}
