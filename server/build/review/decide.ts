import type { ReviewRequest } from '../../../types/build.js';
import type { Dispatch } from '../../../types/records.js';
import { conflict } from '../../errors.ts';

const UNDECIDED = { review: undefined, acceptedCommit: undefined, acceptedRevision: undefined, conflict: undefined };

/** The dispatch after a person's decision; the same object if that changes nothing. `seen` is the commit they read. */
export function decide(dispatch: Dispatch, decision: ReviewRequest['decision'], seen?: string): Dispatch {
  const { id, status, commit, acceptedCommit } = dispatch;
  if (status === 'dispatching') {
    throw conflict('job-running', `${id} is still being built.`, 'Wait for it to end, or cancel it.');
  }
  if (seen !== undefined && seen !== commit) {
    throw conflict('change-moved', `${id} has changed since you read it.`, 'Read the new diff, then decide again.');
  }
  switch (decision) {
    case 'accept':
      if (status === 'discarded') throw conflict('change-discarded', `${id} was discarded.`, 'Reopen it first.');
      if (status !== 'implemented' || !commit) {
        throw conflict(
          'not-built',
          `${id} is ${status}, so it has no finished change to accept.`,
          status === 'assigned' ? 'Wait for a commit on its branch.' : 'Dispatch it again.',
        );
      }
      if (dispatch.review === 'accepted' && acceptedCommit === commit) return dispatch;
      return { ...dispatch, review: 'accepted', acceptedCommit: commit, acceptedRevision: undefined };
    case 'discard':
      return status === 'discarded' ? dispatch : { ...dispatch, ...UNDECIDED, status: 'discarded' };
    case 'reopen': {
      if (status !== 'discarded' && !acceptedCommit) return dispatch;
      const before = status === 'discarded' ? statusBeforeDiscard(dispatch) : status;
      return { ...dispatch, ...UNDECIDED, status: before, review: before === 'implemented' ? 'pending' : undefined };
    }
  }
}

/** Partial work must not come back as implemented. */
function statusBeforeDiscard({ error, commit, agent, earlier = [] }: Dispatch): Dispatch['status'] {
  if (error) return error.code === 'cancelled' ? 'cancelled' : 'failed';
  if (agent === 'local') return commit ? 'implemented' : 'cancelled';
  return commit && !earlier.some((attempt) => attempt.commit === commit) ? 'implemented' : 'assigned';
}
