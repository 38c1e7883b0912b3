import { endsJob } from '../sse-client.js';
import { applyEvents } from './apply-events.js';

/** @import { RunEvent } from '../../../../types/events.js' */

const FRAME_MS = 16;
/** A write costs more as the run grows. Resting this many times as long keeps a flood's total cost near linear. */
const REST_FACTOR = 10;
/** Painting a write costs far more than making it, and nobody reads hundreds of changes a second. */
const REST_MS_PER_EVENT = 5;
const LONGEST_REST_MS = 1000;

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
    const events = waiting.splice(0).flat();
    applyEvents(events);
    const earned = Math.max((performance.now() - start) * REST_FACTOR, events.length * REST_MS_PER_EVENT);
    rest = setTimeout(flush, Math.min(LONGEST_REST_MS, FRAME_MS + earned));
  }

  return {
    add(events) {
      waiting.push(events);
      // Somebody is waiting for a job's end, so that does not queue.
      if (rest === undefined || events.some(endsJob)) flush();
    },
    flush,
  };
}
