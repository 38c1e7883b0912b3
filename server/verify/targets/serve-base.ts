import type { Repo } from '../../../types/records.js';
import { messageOf } from '../../errors.ts';
import type { JobContext } from '../../runs/jobs.ts';
import { mendWorktree } from '../../runs/mend-worktree.ts';
import { WRITING_ENV } from '../../services/git/commits.ts';
import { git } from '../../services/git/git.ts';
import { ensureWorktree } from '../../services/git/worktrees.ts';
import type { Listening } from '../../services/listen.ts';
import { repoSettings, type Configuration } from '../../settings.ts';
import { chooseTarget } from './choose-target.ts';
import { startPreview } from './start-preview.ts';

// Analyze and Verify may both want the base at once, and one's set-up would pull the files from under the other.
const worktreesInUse = new Set<string>();

/** A preview of the base commit, which the caller stops. Null, with a log line, when none can be had. */
export async function serveBase(job: JobContext, repo: Repo, configuration: Configuration): Promise<Listening | null> {
  const own = repoSettings(configuration, repo);
  const commit = repo.baseCommit;
  const without = (reason: string): null => {
    job.log(`There is no preview of the base commit to compare with. ${reason}`);
    return null;
  };
  if (own.preview?.target === 'url' || own.preview?.target === 'azure')
    return without('The site is served elsewhere, at one commit only.');

  const worktree = claimWorktree(job);
  try {
    const target = own.preview ?? (await chooseTarget(job, repo, { commit, unattended: true }));
    await mendWorktree(repo.root, worktree);
    if (!(await ensureWorktree(repo.root, worktree, { commit })))
      await git(worktree, ['checkout', '--quiet', '--force', '--detach', commit], { env: WRITING_ENV });
    const watcher = { signal: job.signal, print: (): void => {}, notice: (message: string): void => job.log(message) };
    const preview = await startPreview(target, { repo, worktree, own, ...watcher });
    return { url: preview.url, stop: () => preview.stop().finally(() => worktreesInUse.delete(worktree)) };
  } catch (error) {
    worktreesInUse.delete(worktree);
    job.signal.throwIfAborted();
    return without(messageOf(error));
  }
}

function claimWorktree({ places }: JobContext): string {
  let worktree = places.worktree('base');
  for (let number = 2; worktreesInUse.has(worktree); number++) worktree = places.worktree(`base-${number}`);
  worktreesInUse.add(worktree);
  return worktree;
}
