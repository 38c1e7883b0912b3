/** @import { Diff, DiskUse, Landing, LandingOptions, ReviewRequest } from '../../../types/build.js' */
/** @import { Problem } from '../../../types/records.js' */
import { store } from '../store.js';
import { applyEvents } from './events/apply-events.js';
import { loadLog } from './follow-run.js';
import { openRunId, request, runPath } from './http.js';
import { runLifetime } from './open-run.js';

/**
 * These reject with an error that has `message` and `remedy`. A write settles once the state holds the change.
 * @typedef {object} ChangeActions
 * @property {(gapId: string, signal?: AbortSignal) => Promise<Diff>} loadDiff
 * @property {(review: ReviewRequest) => Promise<void>} review
 * @property {() => Promise<void>} acceptAll Each waiting change, at the commit that the page knows.
 * @property {() => Promise<Problem[]>} refresh Looks for new commits and pull requests. Gives what was out of reach.
 * @property {() => Promise<LandingOptions>} landingOptions
 * @property {(how: Landing['how']) => Promise<void>} land
 * @property {() => Promise<DiskUse>} diskUse
 * @property {() => Promise<DiskUse>} cleanUp Gives what is left.
 */

/** @type {ChangeActions} */
export const changeActions = {
  loadDiff: async (gapId, signal) => request(route(`dispatches/${encodeURIComponent(gapId)}/diff`), { signal }),
  review: (review) => writeToRun('POST', 'reviews', review),
  async acceptAll() {
    const items = store
      .getState()
      .dispatch.results.filter(({ status, review }) => status === 'implemented' && review !== 'accepted')
      .map(({ id, commit }) => ({ id, commit: commit ?? undefined }));
    if (items.length > 0) await changeActions.review({ decision: 'accept', items });
  },
  async refresh() {
    /** @type {{ problems: Problem[] }} */
    const { problems } = await caughtUp(() => request(route('dispatches/refresh'), { method: 'POST', body: {} }));
    return problems;
  },
  landingOptions: async () => request(route('landing')),
  land: (how) => writeToRun('POST', 'landing', { how }),
  diskUse: async () => request(route('worktrees')),
  cleanUp: async () => request(route('worktrees/clean-up'), { method: 'POST', body: {} }),
};

/**
 * @param {'POST' | 'PUT'} method
 * @param {string} name The route below the open run.
 * @param {object} body
 * @returns {Promise<void>}
 */
export async function writeToRun(method, name, body) {
  await caughtUp(() => request(route(name), { method, body }));
}

/**
 * Catches up with the run's log afterwards, also on a refusal, which often means that the page was behind.
 * @template T
 * @param {() => Promise<T>} write
 * @returns {Promise<T>}
 */
async function caughtUp(write) {
  const id = openRunId();
  const lifetime = runLifetime();
  try {
    return await write();
  } finally {
    // Failing to catch up must not hide how the write went; the run's stream brings the same events.
    const events = await loadLog(id, lifetime).catch(() => []);
    if (!lifetime.aborted) applyEvents(events);
  }
}

/** @type {(name: string) => string} */
function route(name) {
  return `${runPath(openRunId())}/${name}`;
}
