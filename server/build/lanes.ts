import type { Dispatch, Repo, Requirement } from '../../types/records.js';
import { ExplainedError } from '../errors.ts';
import { commitAll } from '../services/git/commits.ts';
import { changedFiles, resolveCommit } from '../services/git/repository.ts';
import { ensureWorktree, removeCleanWorktree } from '../services/git/worktrees.ts';
import { oneLine } from '../text.ts';
import { changeWording } from './wording-agent.ts';

/** One gap's work, on a branch that exists. */
export interface Assignment {
  runId: string;
  repo: Repo;
  requirement: Requirement;
  branch: string;
  worktree: string;
  signal: AbortSignal;
}

export type Outcome = Pick<Dispatch, 'status' | 'details'> & Partial<Pick<Dispatch, 'commit' | 'files'>>;

/** The agent edits a worktree and Meetloop commits. Only a diff counts as work. */
export async function buildLocally({
  runId,
  repo,
  requirement,
  branch,
  worktree,
  signal,
}: Assignment): Promise<Outcome> {
  await ensureWorktree(repo.root, worktree, { branch });
  try {
    const { summary } = await changeWording({
      folder: worktree,
      prefix: repo.prefix,
      requirement: requirement.text,
      signal,
    });
    await commitAll(
      worktree,
      `${oneLine(requirement.text, 72)}\n\n${summary}\n\nMeetloop: ${runId} ${requirement.id}\n`,
    );
    const files = await changedFiles(repo.root, repo.baseCommit, branch);
    if (files.length > 0)
      return { status: 'implemented', details: summary, files, commit: await resolveCommit(worktree, 'HEAD') };
    throw new ExplainedError('no-change', 'The agent ended without changing anything.', {
      remedy: 'Send it to a developer.',
    });
  } finally {
    await removeCleanWorktree(repo.root, worktree);
  }
}

/** A developer gets the branch itself: git would not let them switch to one that a worktree of ours holds. */
export async function assignToDeveloper({ repo, branch, worktree }: Assignment): Promise<Outcome> {
  await removeCleanWorktree(repo.root, worktree);
  return { status: 'assigned', details: `Commit to ${branch}. The next deploy takes in what the branch holds.` };
}
