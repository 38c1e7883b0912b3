import { openRunPath, request } from './http.js';
import { writeToRun } from './write-to-run.js';

/** @import { RequirementEdit } from '../../../types/api.js' */
/** @import { Transcript } from '../../../types/records.js' */

/** @returns {Promise<Transcript>} */
export async function loadTranscript() {
  return request(openRunPath('transcript'));
}

/**
 * Settles once the state holds the change or, on a conflict, the change that was made elsewhere.
 * @param {RequirementEdit} edit
 * @returns {Promise<void>}
 */
export function editRequirements(edit) {
  return writeToRun('POST', 'edits', edit);
}
