/** @import { NewEvent } from '../../server/runs/event-log.ts' */

export const EVENTS = 10_000;
export const EVENTS_PER_APPEND = 100;

/**
 * What follows a run's first event, in the batches that it is appended in. A streamed event averages 330 bytes.
 * @returns {NewEvent[][]}
 */
export function batches() {
  /** @type {NewEvent[]} */
  const events = Array.from({ length: EVENTS - 1 }, (_, index) => {
    const message = `Step ${index}: ${'read “src/catalogue.js” '.repeat(1 + (index % 13))}`;
    return { name: 'log:entry', payload: { source: 'build', message } };
  });
  return Array.from({ length: EVENTS / EVENTS_PER_APPEND }, (_, index) =>
    events.slice(index * EVENTS_PER_APPEND, (index + 1) * EVENTS_PER_APPEND),
  );
}
