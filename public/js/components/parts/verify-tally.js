/** @import { State } from '../../../../types/state.js' */
import { agreedRequirements, byId } from '../../utils/selectors.js';
import { describeDrift } from './preview-drift.js';

/** @typedef {{ total: number, pass: number, fail: number, review: number, unchecked: number, ready: boolean }} Tally */

/**
 * The verdicts of the agreed requirements. One from another commit or an older wording says nothing about what is
 * deployed, so it counts as unchecked.
 * @param {State} state
 * @returns {Tally}
 */
export function verifyTally(state) {
  const results = byId(state.validation.results);
  const agreed = agreedRequirements(state);
  const { commit } = state.deploy;
  const counts = { total: agreed.length, pass: 0, fail: 0, review: 0, unchecked: 0 };
  for (const { id } of agreed) {
    const result = results.get(id);
    counts[result && !result.stale && result.commit === commit ? result.verdict : 'unchecked']++;
  }
  return {
    ...counts,
    ready: commit !== null && counts.total > 0 && counts.pass === counts.total && !describeDrift(state),
  };
}
