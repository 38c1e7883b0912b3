// What the user chooses in the table. Choices live in the store, so they outlast any row.
/** @import { Lane } from '../../../../types/records.js' */
/** @import { State } from '../../../../types/state.js' */
/** @import { Store } from '../../store.js' */
/** @import { Context } from './row.js' */
import { agreedIndices, unsentGaps } from '../../utils/selectors.js';

/** @type {(state: State, id: string) => number} */
export function indexOf(state, id) {
  return state.requirementRecords.findIndex((requirement) => requirement.id === id);
}

/** @type {(store: Store, id: string, ticked: boolean) => void} */
export function selectForAnalysis(store, id, ticked) {
  const state = store.getState();
  const index = indexOf(state, id);
  const others = state.gapAnalysis.selectedIndices.filter((other) => other !== index);
  store.setState({ gapAnalysis: { selectedIndices: ticked ? [...others, index].sort((a, b) => a - b) : others } });
}

/** @type {(store: Store) => void} */
export function toggleAllForAnalysis(store) {
  const state = store.getState();
  const all = agreedIndices(state);
  store.setState({
    gapAnalysis: { selectedIndices: state.gapAnalysis.selectedIndices.length < all.length ? all : [] },
  });
}

/** The gaps that Dispatch Remaining sends. @type {(state: State) => string[]} */
export function includedGapIds(state) {
  return unsentGaps(state).flatMap(({ id }) => (state.dispatch.excludedIds.has(id) ? [] : [id]));
}

/** @type {(store: Store, id: string, ticked: boolean) => void} */
export function includeInDispatch(store, id, ticked) {
  const excludedIds = new Set(store.getState().dispatch.excludedIds);
  if (ticked) excludedIds.delete(id);
  else excludedIds.add(id);
  store.setState({ dispatch: { excludedIds } });
}

/** @type {(store: Store) => void} */
export function toggleAllForDispatch(store) {
  const state = store.getState();
  const unsent = unsentGaps(state).map(({ id }) => id);
  store.setState({ dispatch: { excludedIds: new Set(includedGapIds(state).length < unsent.length ? [] : unsent) } });
}

/** @type {(store: Store, ids: readonly string[], lane: Lane) => void} */
export function assignLane(store, ids, lane) {
  store.setState({ dispatch: { agentAssignments: Object.fromEntries(ids.map((id) => [id, lane])) } });
}

/** @type {(store: Store, ids: readonly string[], assignee: string) => void} */
export function assignPerson(store, ids, assignee) {
  store.setState({ dispatch: { assignees: Object.fromEntries(ids.map((id) => [id, assignee])) } });
}

/** @type {(context: Context, ids: readonly string[]) => void} */
export function sendToDeveloper({ store, actions }, ids) {
  assignLane(store, ids, 'developer');
  actions.dispatch(ids);
}
