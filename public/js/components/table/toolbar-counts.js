/** @import { Stage } from '../../../../types/records.js' */
/** @import { State } from '../../../../types/state.js' */
import { gapsAndUnsure, plural } from '../../utils/format.js';
import {
  agreedDispatches,
  agreedRequirements,
  awaitsReview,
  byId,
  runningJobs,
  skippedIndices,
  unsentGaps,
  wasDeclined,
} from '../../utils/selectors.js';
import { describeDrift } from '../parts/preview-drift.js';
import { failures, verifyTally } from '../parts/verify-tally.js';
import { isNarrowed, onlyShown } from './arranged-rows.js';
import { laneOf } from './row.js';
import { shownRows } from './shown-rows.js';
import { hiddenTickCount, indicesOf, tickedCount, tickedIds } from './ticks.js';

/**
 * @typedef {object} Counts
 * @property {number} selectedCount
 * @property {number} skippedCount
 * @property {number} unsentCount
 * @property {number} remainingCount Unsent and ticked.
 * @property {number} declinedCount
 * @property {number} reviewCount
 * @property {number} revalidateCount
 * @property {number} sendBackCount
 * @property {boolean} analyzed
 * @property {boolean} inSlideOver
 * @property {boolean} busy
 * @property {boolean} ready
 * @property {boolean} failing The next step is to send failures back.
 */

/**
 * What a toolbar decides by. Each count walks the whole list, so a mode gets only its own.
 * @type {(state: State, mode: Stage) => Counts}
 */
export function toolbarCounts(state, mode) {
  const ticked = tickedCount(state, mode);
  return {
    selectedCount: ticked,
    skippedCount: mode === 'analyze' ? shownSkippedIndices(state).length : 0,
    unsentCount: mode === 'analyze' ? unsentGaps(state).length : 0,
    remainingCount: mode === 'build' ? ticked : 0,
    declinedCount: mode === 'build' ? declinedGapIds(state).length : 0,
    reviewCount: mode === 'build' ? reviewIds(state).length : 0,
    revalidateCount: state.deploy.status === 'deployed' ? ticked : 0,
    sendBackCount: mode === 'verify' && ticked > 0 ? sendBackIds(state).length : 0,
    analyzed: state.gaps.some(({ error }) => !error),
    inSlideOver: state.loop.detailPanelOpen !== null,
    busy: runningJobs(state, mode).length > 0,
    ready: mode === 'verify' && verifyTally(state).ready,
    failing: mode === 'verify' && failures(state).sendable.length > 0 && !describeDrift(state),
  };
}

/** @type {(state: State) => readonly number[]} */
export function shownSkippedIndices(state) {
  const all = skippedIndices(state);
  if (!isNarrowed(state, 'analyze')) return all;
  return indicesOf(
    state,
    onlyShown(
      state,
      'analyze',
      all.flatMap((i) => state.requirementRecords[i]?.id ?? []),
    ),
  );
}

/** The shown changes that wait for review. @type {(state: State) => readonly string[]} */
export function reviewIds(state) {
  return onlyShown(
    state,
    'build',
    agreedDispatches(state)
      .filter(awaitsReview)
      .map(({ id }) => id),
  );
}

/** The ticked rows that failed and can go round again. @type {(state: State) => string[]} */
export function sendBackIds(state) {
  const ticked = new Set(tickedIds(state, 'verify'));
  return failures(state).sendable.filter((id) => ticked.has(id));
}

/** Ticked gaps that would go back to the agent that declined them. @type {(state: State) => string[]} */
export function declinedGapIds(state) {
  const dispatches = byId(state.dispatch.results);
  return tickedIds(state, 'build').filter((id) => {
    const dispatch = dispatches.get(id);
    return wasDeclined(dispatch) && dispatch?.agent === laneOf(state, id);
  });
}

/** The list in a few words: its size, then how it divides. @type {(state: State, mode: Stage, rows: number) => [string, string]} */
export function summary(state, mode, rows) {
  if (mode === 'build') {
    const gaps = byId(state.gaps);
    const unsure = shownRows(state, mode).filter(({ id }) => gaps.get(id)?.verdict === 'unsure').length;
    return [gapsAndUnsure(rows, unsure), divide({ remaining: unsentGaps(state).length })];
  }
  if (mode === 'verify') return [plural(rows, 'agreed requirement'), ''];
  if (mode === 'meet') {
    const counts = { agreed: 0, open: 0, dropped: 0 };
    for (const { status } of state.requirementRecords) counts[status]++;
    return [plural(rows, 'requirement'), divide(counts)];
  }
  const counts = { missing: 0, partial: 0, met: 0, unsure: 0, failed: 0, outdated: 0 };
  for (const { id } of agreedRequirements(state)) {
    const gap = byId(state.gaps).get(id);
    if (gap) counts[gap.error ? 'failed' : gap.stale ? 'outdated' : gap.verdict]++;
  }
  const { missing, partial, ...rest } = counts;
  const gaps = missing + partial;
  const found = divide({ [gaps === 1 ? 'gap' : 'gaps']: gaps, ...rest });
  const prompt = runningJobs(state, mode).length > 0 ? '' : 'Choose which to compare with the code';
  return [plural(rows, 'agreed requirement'), found || prompt];
}

/** What the buttons alone would leave unclear. @type {(state: State, mode: Stage) => string} */
export function hint(state, mode) {
  const hidden = hiddenTickCount(state, mode);
  if (hidden > 0) return `${plural(hidden, 'ticked row is', 'ticked rows are')} hidden, and left out of these actions.`;
  if (mode === 'verify' && state.deploy.status !== 'deployed' && tickedCount(state, mode) > 0)
    return 'The ticked rows can be validated once a preview is running.';
  if (mode === 'build') return state.server && !state.server.cloud.available ? state.server.cloud.hint : '';
  const unsure = mode === 'analyze' ? unsentGaps(state).filter(({ verdict }) => verdict === 'unsure').length : 0;
  return unsure > 0 ? `Dispatch includes ${plural(unsure, 'unsure row')}, which you can untick in Build.` : '';
}

/** @type {(counts: Record<string, number>) => string} */
function divide(counts) {
  return Object.entries(counts)
    .flatMap(([name, count]) => (count > 0 ? [plural(count, name, name)] : []))
    .join(' · ');
}
