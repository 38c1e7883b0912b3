import { applyEvents } from './apply-events.js';

/** @import { RunEvent } from '../../../types/events.js' */

const FRAME_MS = 16;
/** A write costs more as the run grows. Resting this many times as long keeps a flood's total cost near linear. */
const REST_FACTOR = 10;
const LONGEST_REST_MS = 250;

/**
 * Applies live events at once when things are calm, and in growing batches during a flood.
 * @param {AbortSignal} signal Drops what is still waiting.
 * @returns {{ add: (events: readonly RunEvent[]) => void, flush: () => void }}
 */
export function createEventQueue(signal) {
  /** @type {(readonly RunEvent[])[]} */
  const waiting = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let rest;

  /** @returns {void} */
  function flush() {
    clearTimeout(rest);
    rest = undefined;
    if (signal.aborted || waiting.length === 0) return;
    const start = performance.now();
    applyEvents(waiting.splice(0).flat());
    rest = setTimeout(flush, Math.min(LONGEST_REST_MS, FRAME_MS + (performance.now() - start) * REST_FACTOR));
  }

  return {
    add(events) {
      waiting.push(events);
      if (rest === undefined) flush();
    },
    flush,
  };
}
