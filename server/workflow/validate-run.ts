import type { JobContext } from '../runs/jobs.ts';
import type { Configuration } from '../settings.ts';
import { currentBaselines } from '../verify/baseline.ts';
import { validate } from '../verify/validate-job.ts';
import { prepareChecks, siteAt } from './prepare-checks.ts';

/** Checks a run's requirements on the site at `url`, beside their baseline. */
export async function validateRun(
  job: JobContext,
  configuration: Configuration,
  { url, ids }: { url: string; ids: string[] },
): Promise<void> {
  const site = siteAt(url, configuration, await job.snapshot());
  await job.emit('validate:start', { url, ids });
  await prepareChecks(job, configuration, { baselineIds: ids, standIn: site });
  const run = await job.snapshot();
  const { requirements, deploy, iteration, results } = run;
  const { commit, merged } = url === deploy.url ? deploy : { commit: null, merged: [] };
  await validate(job, {
    site,
    requirements,
    // A requirement that was reworded just now must not be judged by the checks of its old wording.
    plans: run.plans.filter(({ id, stale }) => !stale && ids.includes(id)),
    history: { commit, merged, iteration, results, baselines: currentBaselines(run) },
    screenshotFolder: job.places.screenshots,
    concurrency: configuration.settings.concurrency,
  });
}
