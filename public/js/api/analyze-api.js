import { store } from '../store.js';
import { latestJob } from '../utils/selectors.js';
import { ApiError } from './api-error.js';
import { runLifetime } from './open-run.js';
import { awaitJob, runJob } from './run-job.js';
import { createRun } from './runs-api.js';

/** @import { AnalysisOptions } from '../../../types/state.js' */

/**
 * Creates and opens a run for the meeting of that name, and waits for its requirements.
 * @param {string} meetingName
 * @param {string} [repo]
 * @returns {Promise<void>}
 */
export async function startMeetingAnalysis(meetingName, repo) {
  await createRun({ meetingName, repo: repo || undefined });
  const job = latestJob(store.getState(), 'meet');
  if (job) await awaitJob(job.id, runLifetime());
}

/**
 * Reads the meeting again with the engine now chosen. The user's edits are kept.
 * @returns {Promise<void>}
 */
export async function retryMeet() {
  await runJob('/api/extract');
}

/**
 * Reads only the parts that the model failed to read.
 * @returns {Promise<void>}
 */
export async function retryUnread() {
  await runJob('/api/extract', { unreadOnly: true });
}

/**
 * @param {readonly number[]} selectedIndices Places in `requirements`.
 * @param {AnalysisOptions} [options]
 * @returns {Promise<void>}
 */
export async function startGapAnalysis(selectedIndices, options) {
  const { requirementRecords } = store.getState();
  const ids = [...new Set(selectedIndices)].flatMap((index) => requirementRecords[index]?.id ?? []);
  if (ids.length === 0) {
    const remedy = 'Tick at least one requirement, then analyze.';
    throw new ApiError({ code: 'nothing-selected', message: 'No requirement is selected.', remedy });
  }
  await runJob('/api/analyze-gaps', { ids, ...options });
}
