import { el } from './dom.js';

/** @type {Map<string, Promise<unknown>>} */
const requested = new Map();

/**
 * Adds a style sheet that the first screen does not need, once. One that failed to load is asked for again.
 * @param {string} name
 * @returns {Promise<unknown>}
 */
export function loadStyles(name) {
  const loading =
    requested.get(name) ??
    new Promise((resolve, reject) => {
      const link = el('link', { rel: 'stylesheet', href: `css/${name}.css`, onload: resolve });
      link.onerror = () => {
        requested.delete(name);
        link.remove();
        reject(new Error(`The page could not load css/${name}.css.`));
      };
      document.head.append(link);
    });
  requested.set(name, loading);
  return loading;
}

/**
 * The same, for a part that is plain without its styles, but works.
 * @param {string} name
 * @returns {void}
 */
export function wantStyles(name) {
  loadStyles(name).catch(() => undefined);
}
