import { loadStyles } from '../../utils/load-styles.js';

/** @type {Set<string>} */
const requested = new Set();

/**
 * Adds a style sheet on first use. One that failed to load is asked for again the next time.
 * @param {string} name
 * @returns {void}
 */
export function needStyles(name) {
  if (requested.has(name)) return;
  requested.add(name);
  loadStyles(name).catch(() => requested.delete(name));
}
