import { replace, store } from '../store.js';
import { openRunPath, request } from './http.js';
import { runLifetime } from './open-run.js';
import { writeToRun } from './write-to-run.js';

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
export function overrule(gapId, verdict, note) {
  return writeToRun('POST', `gaps/${encodeURIComponent(gapId)}/verdict`, { verdict, note });
}

/**
 * Asks how the checkout stands. Nobody asked for this, so a failure keeps what was known: analyzing explains it.
 * @returns {Promise<void>}
 */
export async function checkRepo() {
  const lifetime = runLifetime();
  const check = ++checks;
  /** @type {RepoStatus | null} */
  const status = await request(openRunPath('repo')).catch(() => null);
  if (status && check === checks && !lifetime.aborted) store.setState({ repoStatus: replace(status) });
}
