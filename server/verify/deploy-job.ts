import path from 'node:path';
import type { Deploy, Repo } from '../../types/records.js';
import type { JobContext } from '../runs/jobs.ts';
import type { Previews } from '../runs/previews.ts';
import { NO_DEPLOY } from '../runs/records.ts';
import { serveStatic } from '../services/previews/static-preview.ts';
import { count, shortCommit } from '../text.ts';
import { integrate } from './integrate.ts';
import { findSiteFolder } from './site-folder.ts';

/** Replaces the run's preview with one of its integration branch. */
export async function deploy(job: JobContext, repo: Repo, previews: Previews): Promise<Deploy> {
  await job.emit('deploy:start', { deploy: { ...NO_DEPLOY, status: 'deploying' } });
  await previews.stop(job.runId);
  const { branch, commit, worktree, merged } = await integrate(job, repo, (await job.snapshot()).dispatches);
  const preview = await serveStatic(findSiteFolder(path.join(worktree, repo.prefix)));
  await previews.keep(job.runId, preview);

  const deployed: Deploy = { status: 'deployed', url: preview.url, commit, branch, merged };
  await job.emit('deploy:complete', { url: preview.url, deploy: deployed });
  job.log(`Serving ${shortCommit(commit)}, with ${count(merged.length, 'change')}, at ${preview.url}`);
  return deployed;
}
