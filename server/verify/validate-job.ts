import type { Plan } from '../../types/checks.js';
import type { Requirement, Result } from '../../types/records.js';
import { planMissing } from '../checks/plan-missing.ts';
import { openChecker } from '../checks/run/checker.ts';
import { eachRow } from '../runs/each-row.ts';
import type { Reporter } from '../runs/jobs.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import type { Settings } from '../settings.ts';

export interface Validation {
  url: string;
  /** What the site at `url` was built from, if that is known. */
  commit: string | null;
  /** All of the run's requirements; `ids` are those to check. */
  requirements: Requirement[];
  ids: string[];
  plans: Plan[];
  offline: boolean;
  screenshotFolder: string;
  settings: Settings;
}

/** Runs each requirement's checks in a browser, and reports each result as it ends. */
export async function validate(job: Reporter, validation: Validation): Promise<Result[]> {
  const { url, commit, ids, offline, screenshotFolder, settings } = validation;
  const { signal } = job;
  const wanted = new Set(ids);
  const rows = [...validation.requirements.entries()].filter(([, { id }]) => wanted.has(id));
  await job.emit('validate:start', { url, ids });
  const plans = byId(
    await planMissing(
      job,
      rows.map(([, requirement]) => requirement),
      validation.plans,
    ),
  );

  const checker = await openChecker({ url, offline, browserPath: settings.browser, screenshotFolder, signal });
  try {
    const results = await eachRow(
      rows,
      { concurrency: settings.concurrency, signal },
      async ([requirementIndex, requirement]) => {
        const plan = plans.get(requirement.id) as Plan;
        await job.emit('validate:item-start', { id: requirement.id, requirementIndex });
        const checked = await checker.check(plan);
        signal.throwIfAborted();
        const result: Result = {
          ...derivedFrom(requirement),
          requirement: requirement.text,
          ...checked,
          passed: checked.verdict === 'pass',
          commit,
          baseline: null,
          engine: plan.engine,
        };
        await job.emit('validate:item-complete', { result });
        job.log(`${result.id}: ${result.verdict}. ${result.details}`, result.id);
        return result;
      },
    );
    await job.emit('validate:all-complete', {});
    return results;
  } finally {
    await checker.close();
  }
}
