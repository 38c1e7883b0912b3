import { store } from '../store.js';
import { ApiError } from './api-error.js';
import { applyEvents } from './events/apply-events.js';
import { loadLog } from './follow-run.js';
import { openRunId, request, runPath } from './http.js';
import { runLifetime } from './open-run.js';

/** @import { RequirementEdit } from '../../../types/api.js' */
/** @import { Transcript } from '../../../types/records.js' */

/** @returns {Promise<Transcript>} */
export async function loadTranscript() {
  return request(`${runPath(openRunId())}/transcript`);
}

/**
 * Settles once the state holds the change or, on a conflict, the change that was made elsewhere.
 * @param {RequirementEdit} edit
 * @returns {Promise<void>}
 */
export async function editRequirements(edit) {
  const id = openRunId();
  const lifetime = runLifetime();
  // The run's own stream would bring the same events, but a tab that polls would lag behind its user.
  const catchUp = async () => {
    const events = await loadLog(id, lifetime);
    if (!lifetime.aborted) applyEvents(events);
  };
  try {
    /** @type {{ seq: number }} */
    const { seq } = await request(`${runPath(id)}/edits`, { method: 'POST', body: edit });
    if (store.getState().run.seq < seq) await catchUp();
  } catch (error) {
    if (error instanceof ApiError && error.code === 'edit-conflict') await catchUp();
    throw error;
  }
}
