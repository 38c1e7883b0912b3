import type { Dispatch, Repo } from '../../types/records.js';
import { ExplainedError } from '../errors.ts';
import type { JobContext } from '../runs/jobs.ts';
import { WRITING_ENV } from '../services/git/commits.ts';
import { git, tryGit } from '../services/git/git.ts';
import { isAncestor, merge } from '../services/git/merge.ts';
import { resolveCommit } from '../services/git/repository.ts';
import { ensureBranch, ensureWorktree } from '../services/git/worktrees.ts';
import { BUILT_IN } from '../text.ts';

export interface Integration {
  branch: string;
  commit: string;
  /** A checkout of `commit`. */
  worktree: string;
  merged: string[];
}

/** Merges the run's branches into its integration branch, which only ever moves forward. */
export async function integrate(job: JobContext, repo: Repo, dispatches: Dispatch[]): Promise<Integration> {
  const branch = job.places.branch('integration');
  const worktree = job.places.worktree('integration');
  await ensureBranch(repo.root, branch, repo.baseCommit);
  const start = await git(repo.root, ['rev-parse', `refs/heads/${branch}`]);
  // Detached, so that the user can switch to the branch in their own checkout.
  await ensureWorktree(repo.root, worktree, { commit: start });
  await git(worktree, ['checkout', '--quiet', '--force', '--detach', start], { env: WRITING_ENV });

  await catchUp(worktree, repo.baseCommit);

  const merged: string[] = [];
  for (const dispatch of dispatches) {
    job.signal.throwIfAborted();
    if (await mergeDispatch(job, repo, worktree, dispatch)) merged.push(dispatch.id);
  }
  const commit = await git(worktree, ['rev-parse', 'HEAD']);
  if (commit !== start) await advance(repo, branch, commit);
  return { branch, commit, worktree, merged };
}

/** Takes in the base commit, which is new to the branch if the run was pinned again. */
async function catchUp(worktree: string, commit: string): Promise<void> {
  const conflicts = await merge(worktree, { commit, message: 'Merge the new base commit', byWord: false });
  if (conflicts.length === 0) return;
  throw new ExplainedError(
    'merge-conflict',
    `The new base commit conflicts with the run's changes in ${conflicts.join(', ')}.`,
    {
      remedy: "Merge it into the run's integration branch and resolve the conflict there, then deploy again.",
    },
  );
}

/** Whether the dispatch has a change, which the worktree now holds. */
async function mergeDispatch(job: JobContext, repo: Repo, worktree: string, dispatch: Dispatch): Promise<boolean> {
  const { id, branch, status, engine } = dispatch;
  if (!branch || (status !== 'implemented' && status !== 'assigned')) return false;
  const commit = (await resolveCommit(repo.root, `refs/heads/${branch}`)) ?? dispatch.commit;
  if (!commit || commit === dispatch.baseCommit) {
    job.log(`${id}: nothing is committed to ${branch} yet.`, id);
    return false;
  }
  if (await isAncestor(worktree, commit, 'HEAD')) return true;
  const conflicts = await merge(worktree, { commit, message: `Merge ${branch}`, byWord: engine === BUILT_IN });
  if (conflicts.length > 0) {
    throw new ExplainedError('merge-conflict', `${id} conflicts with the other changes in ${conflicts.join(', ')}.`, {
      remedy: `Merge the run's other branches into ${branch} and resolve the conflict there, then deploy again.`,
    });
  }
  job.log(`${id}: merged ${branch}.`, id);
  return true;
}

async function advance(repo: Repo, branch: string, commit: string): Promise<void> {
  const { exitCode, stderr } = await tryGit(repo.root, ['branch', '--force', branch, commit], { env: WRITING_ENV });
  if (exitCode === 0) return;
  throw new ExplainedError('integration-in-use', `Could not move ${branch}: ${stderr}`, {
    remedy: 'If it is checked out, switch to another branch there. Then deploy again.',
  });
}
