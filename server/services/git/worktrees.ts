import fs from 'node:fs';
import path from 'node:path';
import { inTurn } from '../in-turn.ts';
import { WRITING_ENV } from './commits.ts';
import { git, tryGit } from './git.ts';
import { resolveCommit } from './repository.ts';

const writing = { env: WRITING_ENV };

/** Makes a branch at `commit`. One that exists stays where it is, with whatever work it holds. */
export async function ensureBranch(root: string, branch: string, commit: string): Promise<void> {
  if (!(await resolveCommit(root, `refs/heads/${branch}`))) await git(root, ['branch', branch, commit], writing);
}

/** Gives `folder` a checkout of a branch, or of a commit. One that is already there is kept as it is. */
export async function ensureWorktree(
  root: string,
  folder: string,
  target: { branch: string } | { commit: string },
): Promise<void> {
  if (fs.existsSync(path.join(folder, '.git'))) return;
  // git reads every worktree's record while it adds one, and trips over a record that is half written.
  await inTurn(root, async () => {
    // Drops our own stale record. `git worktree prune` would also drop the user's, such as one on an unplugged disk.
    await tryGit(root, ['worktree', 'remove', folder]);
    const checkout = 'branch' in target ? [folder, target.branch] : ['--detach', folder, target.commit];
    await git(root, ['worktree', 'add', '--quiet', ...checkout], writing);
  });
}

/** Removes a worktree, which frees its branch. git refuses while it holds uncommitted work, and this returns false. */
export function removeCleanWorktree(root: string, folder: string): Promise<boolean> {
  return inTurn(root, async () => (await tryGit(root, ['worktree', 'remove', folder])).exitCode === 0);
}
