import type { Dispatch, Repo, Snapshot } from '../../../types/records.js';
import { conflict } from '../../errors.ts';
import type { NewEvent } from '../../runs/event-log.ts';
import type { RunStore } from '../../runs/run-store.ts';
import { isAncestor } from '../../services/git/merge.ts';
import { resolveCommit } from '../../services/git/repository.ts';
import { shortCommit } from '../../text.ts';
import { NOT_IN_CLONE } from '../review.ts';

/**
 * Points an imported run at the user's clone, still pinned to its own base commit. Rows whose commits that clone lacks
 * say so. Call it in the run's turn.
 */
export async function joinClone(store: RunStore, run: Snapshot, clone: Repo): Promise<Repo> {
  const repo = { ...clone, baseCommit: run.imported?.repo?.baseCommit ?? clone.baseCommit };
  await ensureHoldsBase(clone, repo.baseCommit);
  const events: NewEvent[] = [{ name: 'run:repo-chosen', payload: { repo } }];
  for (const dispatch of run.dispatches) {
    const readable = withReadableAcceptance(dispatch);
    const result = (await holdsWork(repo, readable)) ? readable : withoutWork(dispatch, repo);
    if (result === dispatch) continue;
    events.push({ name: 'dispatch:item-updated', payload: { gapId: result.id, result } });
  }
  await store.log.append({ runId: run.id, events });
  return repo;
}

/** On the user's own branch, since the base is set up and served without review, and lands with the changes. */
async function ensureHoldsBase({ root, branch, baseCommit: head }: Repo, base: string): Promise<void> {
  const start = `This run started from commit ${shortCommit(base)}`;
  if (!(await resolveCommit(root, base))) {
    const remedy = 'Choose a clone of the same repository, or run "git pull" there and try again.';
    throw conflict('base-commit-missing', `${start}, which ${root} does not hold.`, remedy);
  }
  if (await isAncestor(root, base, head)) return;
  const remedy = 'Run "git pull" there, or switch to a branch that holds that commit, and try again.';
  throw conflict('base-commit-missing', `${start}, which is not on ${branch ?? 'HEAD'} in ${root}.`, remedy);
}

/** The page shows the diff of `commit`, so someone else's acceptance of any other could not be looked over. */
function withReadableAcceptance(dispatch: Dispatch): Dispatch {
  const { commit, acceptedCommit, review } = dispatch;
  if (!acceptedCommit || acceptedCommit === commit) return dispatch;
  return { ...dispatch, acceptedCommit: undefined, conflict: undefined, review: review && 'pending' };
}

async function holdsWork({ root }: Repo, { baseCommit, commit }: Dispatch): Promise<boolean> {
  for (const each of [baseCommit, commit]) {
    if (each && !(await resolveCommit(root, each))) return false;
  }
  return true;
}

/** No later step may ask git for a commit that is not there. */
function withoutWork(dispatch: Dispatch, { baseCommit }: Repo): Dispatch {
  const { id, branch, status } = dispatch;
  const orFetch = branch ? `, or fetch it as the branch ${branch} to review it` : '';
  return {
    ...dispatch,
    status: status === 'discarded' ? status : 'failed',
    baseCommit,
    commit: null,
    review: undefined,
    acceptedCommit: undefined,
    conflict: undefined,
    error: {
      code: NOT_IN_CLONE,
      message: `The work on ${id} was done elsewhere, and its commits are not in this clone.`,
      remedy: `Dispatch it again to build it here${orFetch}.`,
    },
  };
}
