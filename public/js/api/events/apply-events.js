import { bus } from '../../event-bus.js';
import { store } from '../../store.js';
import { indicesOf } from '../../utils/selectors.js';
import { deriveProgress } from './derive-progress.js';
import { keepActivity } from './keep-activity.js';
import { RunDraft } from './run-draft.js';

/** @import { RunEvent } from '../../../../types/events.js' */

/**
 * Applies a run's events in one store write, then repeats them on the bus unless they are replayed.
 * Only the next event in the log is ever taken, so several streams can feed this without gaps or repeats.
 * @param {readonly RunEvent[]} events
 * @param {{ replay?: boolean }} [options]
 * @returns {void}
 */
export function applyEvents(events, { replay = false } = {}) {
  const { id, seq } = store.getState().run;
  /** @type {RunEvent[]} */
  const taken = [];
  for (const event of events) if (event.data.seq === seq + taken.length + 1) taken.push(event);
  if (taken.length === 0) return;

  const activity = keepActivity(store.getState().activity, taken);
  // Agents send these by the thousand, and they change no record.
  if (taken.every(({ name }) => name === 'dispatch:activity')) {
    store.setState({ run: { seq: seq + taken.length }, activity });
  } else {
    const draft = new RunDraft(store.getState());
    for (const event of taken) draft.apply(event);
    store.setState({ ...deriveProgress(draft.finish()), activity });
  }

  if (replay) return;
  for (const { name, data } of taken) {
    // A listener may have left the run.
    if (store.getState().run.id !== id) return;
    if (name !== 'gaps:analysis-start') bus.emit(name, data);
    else bus.emit(name, { ...data, selectedIndices: indicesOf(store.getState(), data.ids) });
  }
}
