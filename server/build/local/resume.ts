import path from 'node:path';
import { WRITING_ENV } from '../../services/git/commits.ts';
import { git, tryGit } from '../../services/git/git.ts';
import type { Assignment } from '../assignment.ts';
import { listFiles, saveWork } from './checkout.ts';
import { setAsideAfterCrash } from './leftovers.ts';

/** Readies a worktree for a later attempt, and returns the commit that it starts from. */
export async function resume(assignment: Assignment, folder: string, isNew: boolean): Promise<string> {
  if (!isNew) {
    await keepUncommitted(assignment, folder);
    await git(folder, ['checkout', '--quiet', assignment.branch.name, '--'], { env: WRITING_ENV });
  }
  return git(folder, ['rev-parse', 'HEAD']);
}

/** Commits what a crash, or a person, left in the worktree, to the branch that it was made on. */
export async function keepUncommitted(assignment: Assignment, folder: string): Promise<void> {
  const { job, repo, row, branch, previous, commands } = assignment;
  const aside = await setAsideAfterCrash(folder);
  if (aside) row.log.step(`Files that an interrupted command left were moved to ${aside}.`);

  // It may still be on an older branch of this gap's, whose discarded work must not pass to the newer one.
  const on = (await tryGit(folder, ['branch', '--show-current'])).stdout;
  const isOwn = `${on}-`.startsWith(`${job.places.branch(row.dispatch.id)}-`);
  const name = isOwn ? on : (previous?.branch ?? branch.name);
  const resolve = async (revision: string): Promise<string> =>
    (await tryGit(folder, ['rev-parse', '--verify', '--quiet', revision])).stdout;
  const tip = await resolve(`refs/heads/${name}`);
  if (!tip) return;
  const listed = (commands.copy ?? []).flatMap((file) => [repo.prefix + file, file]).map(path.posix.normalize);
  const tracked = async (commit: string): Promise<string[]> =>
    listFiles(folder, ['--literal-pathspecs', 'ls-tree', '--name-only', '-z', commit, '--', ...listed]);
  const committed = listed.length > 0 ? await tracked(repo.baseCommit) : [];
  const withheld = listed.filter((file) => !committed.includes(file));
  // An agent may have committed a copied file just before a crash. Its commits are then folded like any others.
  const since = name === previous?.branch ? (previous.commit ?? previous.baseCommit) : tip;
  const touching = ['--literal-pathspecs', 'rev-list', '-1', '--full-history', `${since}..${tip}`, '--', ...withheld];
  const start = withheld.length > 0 && (await git(folder, touching)) ? since : tip;

  const message = `Keep uncommitted work\n\nMeetloop: ${job.runId} ${row.dispatch.id}\n`;
  const merging = (await resolve('MERGE_HEAD')) || undefined;
  const { commit } = await saveWork({ root: repo.root, folder, branch: name, start }, { message, withheld, merging });
  if (commit !== tip) row.log.step(`Work that was left in the worktree is committed to ${name}.`);
}
