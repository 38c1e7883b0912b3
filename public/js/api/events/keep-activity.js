import { KEPT_ACTIVITY } from '../../utils/selectors.js';

/** @import { RunEvent } from '../../../../types/events.js' */
/** @import { KeptActivity, State } from '../../../../types/state.js' */

/**
 * Folds activity events into their rows' lists.
 * @param {State['activity']} kept
 * @param {readonly RunEvent[]} events
 * @returns {State['activity']} Only the rows that changed.
 */
export function keepActivity(kept, events) {
  /** @type {Record<string, KeptActivity[]>} */
  const changed = {};
  for (const { name, data } of events) {
    if (name !== 'dispatch:activity') continue;
    const { gapId, attempt, activity, seq } = data;
    add((changed[gapId] ??= [...(kept[gapId] ?? [])]), { ...activity, attempt, seq });
  }
  return changed;
}

/** @type {(entries: KeptActivity[], entry: KeptActivity) => void} */
function add(entries, entry) {
  const earlier = entry.key && entries.findLast(({ key, attempt }) => key === entry.key && attempt === entry.attempt);
  if (earlier) entries[entries.lastIndexOf(earlier)] = { ...entry, seq: earlier.seq };
  else entries.push(entry);
  if (entries.length <= KEPT_ACTIVITY) return;
  // The plan comes first and matters to the end.
  const [oldest] = entries;
  entries.splice(oldest?.kind === 'plan' && oldest.attempt === entry.attempt ? 1 : 0, 1);
}
