/** @import { Stage } from '../../../types/records.js' */
/** @import { State } from '../../../types/state.js' */
/** @import { Store } from '../store.js' */
import { onAbort } from '../utils/dom.js';
import { STAGES } from '../utils/stages.js';

/**
 * The stages whose work someone can see running. With none, the loop keeps no timer and asks for no frame.
 * @param {State} state
 * @returns {Stage[]}
 */
export function stagesInMotion({ loop, ui, connection }) {
  const seen = ui.activePanel === 'panel-loop' && !loop.detailPanelOpen && !document.hidden;
  return seen && connection.status !== 'offline'
    ? STAGES.filter((stage) => loop.stages[stage].status === 'active')
    : [];
}

/**
 * Calls back whenever `stagesInMotion` may have changed.
 * @param {Store} store
 * @param {() => void} callback
 * @param {AbortSignal} signal
 * @returns {void}
 */
export function watchMotion(store, callback, signal) {
  const paths = /** @type {const} */ (['loop', 'ui.activePanel', 'connection.status']);
  onAbort(signal, ...paths.map((path) => store.subscribe(path, callback)));
  document.addEventListener('visibilitychange', callback, { signal });
}
