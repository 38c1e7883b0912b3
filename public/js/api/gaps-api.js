import { replace, store } from '../store.js';
import { applyEvents } from './events/apply-events.js';
import { loadLog } from './follow-run.js';
import { openRunId, request, runPath } from './http.js';
import { runLifetime } from './open-run.js';

/** @import { RepoStatus } from '../../../types/api.js' */
/** @import { GapVerdict } from '../../../types/records.js' */

let checks = 0;

/**
 * Records the user's verdict, or with null takes it back. Settles once the state holds the change.
 * @param {string} gapId
 * @param {GapVerdict | null} verdict
 * @param {string} [note]
 * @returns {Promise<void>}
 */
export async function overrule(gapId, verdict, note) {
  const id = openRunId();
  const lifetime = runLifetime();
  await request(`${runPath(id)}/gaps/${encodeURIComponent(gapId)}/verdict`, {
    method: 'POST',
    body: { verdict, note },
  });
  const events = await loadLog(id, lifetime);
  if (!lifetime.aborted) applyEvents(events);
}

/**
 * Asks how the checkout stands. Nobody asked for this, so a failure keeps what was known: analyzing explains it.
 * @returns {Promise<void>}
 */
export async function checkRepo() {
  const lifetime = runLifetime();
  const check = ++checks;
  /** @type {RepoStatus | null} */
  const status = await request(`${runPath(openRunId())}/repo`).catch(() => null);
  if (status && check === checks && !lifetime.aborted) store.setState({ repoStatus: replace(status) });
}
