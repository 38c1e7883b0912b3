/** @import { Stage } from '../../../../types/records.js' */
/** @import { Context } from './row.js' */
import { onAbort } from '../../utils/dom.js';

/**
 * A short list scrolls with the slide-over's body, which starts at the top each time. This takes it back to its place.
 * @param {HTMLElement} table
 * @param {Context} context
 * @param {AbortSignal} signal
 * @returns {void}
 */
export function keepSlideOverScroll(table, { store, bus }, signal) {
  /** @type {Map<Stage, number>} */
  const places = new Map();
  const body = () => table.closest('.slide-over__body');
  /** @type {(event: Event) => void} */
  const note = ({ target }) => {
    const stage = store.getState().loop.detailPanelOpen;
    const scroller = body();
    if (stage && scroller && target === scroller) places.set(stage, scroller.scrollTop);
  };
  document.addEventListener('scroll', note, { signal, capture: true, passive: true });
  onAbort(
    signal,
    store.subscribe('run.id', () => places.clear()),
    bus.on('stage:detail-open', ({ stage }) => {
      const top = places.get(stage);
      if (top) body()?.scrollTo({ top });
    }),
  );
}
