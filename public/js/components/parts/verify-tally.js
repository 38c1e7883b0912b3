/** @import { Dispatch, Result } from '../../../../types/records.js' */
/** @import { State } from '../../../../types/state.js' */
import { agreedRequirements, byId, isOutdated, outcomeOf } from '../../utils/selectors.js';
import { describeDrift } from './preview-drift.js';

/**
 * Each agreed requirement is in one count, except that `unchecked` includes the `outdated`.
 * @typedef {Record<'total' | 'pass' | 'signedOff' | 'fail' | 'review' | 'unchecked' | 'outdated', number> & { ready: boolean }} Tally
 */

/**
 * The verdicts of the agreed requirements. One from another commit, an older wording or older checks says nothing about
 * what is deployed, so it counts as unchecked.
 * @param {State} state
 * @returns {Tally}
 */
export function verifyTally(state) {
  const results = byId(state.validation.results);
  const agreed = agreedRequirements(state);
  const counts = { total: agreed.length, pass: 0, signedOff: 0, fail: 0, review: 0, unchecked: 0, outdated: 0 };
  for (const { id } of agreed) {
    const result = results.get(id);
    const current = result && !isOutdated(state, result);
    counts[current ? outcomeOf(result) : 'unchecked']++;
    if (result && !current) counts.outdated++;
  }
  const settled = counts.total > 0 && counts.pass + counts.signedOff === counts.total;
  return { ...counts, ready: state.deploy.commit !== null && settled && !describeDrift(state) };
}

/**
 * The failures on the deployed commit, by what each waits for. `inBuild`: a later change is under way or not deployed.
 * @param {State} state
 * @returns {Record<'sendable' | 'inBuild' | 'unanalyzed', string[]>}
 */
export function failures(state) {
  /** @type {ReturnType<typeof failures>} */
  const ids = { sendable: [], inBuild: [], unanalyzed: [] };
  for (const { id } of agreedRequirements(state)) {
    const result = byId(state.validation.results).get(id);
    if (result?.verdict !== 'fail' || isOutdated(state, result)) continue;
    const gap = byId(state.gaps).get(id);
    const dispatch = byId(state.dispatch.results).get(id);
    ids[!gap || gap.stale ? 'unanalyzed' : dispatch && isAhead(dispatch, result) ? 'inBuild' : 'sendable'].push(id);
  }
  return ids;
}

/** @type {(dispatch: Dispatch, result: Result) => boolean} */
function isAhead({ status, review, stale, iteration = 1 }, result) {
  if (status === 'dispatching') return true;
  if (stale || (status !== 'assigned' && status !== 'implemented')) return false;
  return review === 'pending' || iteration > result.iteration;
}
