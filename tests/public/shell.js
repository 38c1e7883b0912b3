import fs from 'node:fs';
import { EventBus } from '../../public/js/event-bus.js';
import { INITIAL_STATE, Store } from '../../public/js/store.js';

const SERVER = {
  version: '0.0.0',
  defaultRepo: null,
  recentRepos: ['/code/shop'],
  engines: { meet: 'Rules', analyze: 'Search', build: 'Wording agent', verify: 'Chromium' },
  meetingsByName: { available: true, hint: '' },
};

/** The real index.html in jsdom, with a store and a bus of its own. */
export function openShell() {
  const page = new DOMParser().parseFromString(fs.readFileSync('public/index.html', 'utf8'), 'text/html');
  document.body.replaceChildren(...page.body.children);
  history.replaceState(null, '', '/');
  // jsdom has no modal dialogs.
  HTMLDialogElement.prototype.showModal = function () {
    this.open = true;
  };
  HTMLDialogElement.prototype.close = function () {
    this.open = false;
  };
  const store = new Store(INITIAL_STATE);
  store.setState({ connection: { status: 'online' }, server: SERVER });
  return { store, bus: new EventBus() };
}

export function button(text) {
  return [...document.querySelectorAll('button')].find(
    (one) => one.textContent.includes(text) && !one.closest('[hidden]'),
  );
}

export function shownPanels() {
  return [...document.querySelectorAll('[data-panel]:not([hidden])')].map(({ id }) => id);
}
