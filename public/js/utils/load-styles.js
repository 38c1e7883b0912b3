import { el } from './dom.js';

/**
 * Adds a style sheet that the first screen does not need.
 * @param {string} name
 * @returns {Promise<unknown>}
 */
export function loadStyles(name) {
  return new Promise((resolve, reject) => {
    const onerror = () => reject(new Error(`The page could not load css/${name}.css.`));
    document.head.append(el('link', { rel: 'stylesheet', href: `css/${name}.css`, onload: resolve, onerror }));
  });
}
