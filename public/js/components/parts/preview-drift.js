/** @import { State } from '../../../../types/state.js' */
import { agreedDispatches, byId } from '../../utils/selectors.js';

/** How the preview differs from what is accepted. Empty when the preview is up to date. @type {(state: State) => string} */
export function describeDrift(state) {
  const { missing, withdrawn } = previewDrift(state);
  return [
    missing.length > 0 && `Accepted, but not in the preview yet: ${missing.join(', ')}.`,
    withdrawn.length > 0 && `In the preview, but no longer accepted: ${withdrawn.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * @param {State} state
 * @returns {{ missing: string[], withdrawn: string[] }}
 */
function previewDrift(state) {
  const { deploy, dispatch } = state;
  if (deploy.commit === null) return { missing: [], withdrawn: [] };
  const merged = new Set(deploy.merged);
  const standing = agreedDispatches(state);
  const byRequirement = byId(standing);
  return {
    missing: standing
      .filter(
        ({ id, acceptedCommit }) =>
          acceptedCommit && (!merged.has(id) || dispatch.previewedCommits[id] !== acceptedCommit),
      )
      .map(({ id }) => id),
    withdrawn: deploy.merged.filter((id) => dispatch.previewedCommits[id] && !byRequirement.get(id)?.acceptedCommit),
  };
}
