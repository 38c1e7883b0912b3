import path from 'node:path';
import type { Deploy, Repo } from '../../types/records.js';
import type { JobContext } from '../runs/jobs.ts';
import type { Previews } from '../runs/previews.ts';
import { NO_DEPLOY } from '../runs/records.ts';
import { WRITING_ENV } from '../services/git/commits.ts';
import { git } from '../services/git/git.ts';
import { ensureWorktree } from '../services/git/worktrees.ts';
import { inTurn } from '../services/in-turn.ts';
import { serveStatic } from '../services/previews/static-preview.ts';
import { count, shortCommit } from '../text.ts';
import type { RunInRepo } from './assemble.ts';
import { backUp, conflictIn, integrate, type Integration } from './integrate.ts';
import { findSiteFolder } from './site-folder.ts';

/** Replaces the run's preview with one of its integration branch. */
export async function deploy(job: JobContext, repo: Repo, previews: Previews): Promise<Deploy> {
  await job.emit('deploy:start', { deploy: { ...NO_DEPLOY, status: 'deploying' } });
  await previews.stop(job.runId);
  const worktree = job.places.worktree('integration');
  const { branch, commit, merged } = await inTurn(`run ${job.runId}`, async () => {
    const scope = { run: await job.snapshot(), repo, places: job.places };
    const integration = await integrateAll(job, scope);
    await checkOut(job, scope, worktree, integration.commit);
    return integration;
  });
  job.signal.throwIfAborted();
  const preview = await serveStatic(findSiteFolder(path.join(worktree, repo.prefix)));
  await previews.keep(job.runId, preview);

  const deployed: Deploy = { status: 'deployed', url: preview.url, commit, branch, merged };
  await job.emit('deploy:complete', { url: preview.url, deploy: deployed });
  job.log(`Serving ${shortCommit(commit)}, with ${count(merged.length, 'change')}, at ${preview.url}`);
  return deployed;
}

async function integrateAll(job: JobContext, scope: RunInRepo): Promise<Integration> {
  const integration = await integrate(scope);
  for (const result of integration.changed) await job.emit('dispatch:item-updated', { gapId: result.id, result });
  if (integration.notice) job.log(integration.notice);
  const conflict = conflictIn(integration);
  if (conflict) throw conflict;
  for (const { id, review } of scope.run.dispatches) {
    if (review === 'pending') job.log(`${id}: its latest change is not accepted, so the preview leaves that out.`, id);
  }
  return integration;
}

/** Detached, so that the branch can move while the preview is served, and the user can switch to it. */
async function checkOut(job: JobContext, scope: RunInRepo, worktree: string, commit: string): Promise<void> {
  await ensureWorktree(scope.repo.root, worktree, { commit });
  const notice = await backUp(scope, await git(worktree, ['rev-parse', 'HEAD']), worktree);
  if (notice) job.log(notice);
  await git(worktree, ['checkout', '--quiet', '--force', '--detach', commit], { env: WRITING_ENV });
}
