import type { Baseline, Plan } from '../../types/checks.js';
import type { Requirement, Result } from '../../types/records.js';
import type { Reporter } from '../runs/jobs.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import { compareChecks } from './baseline.ts';
import { checkPlans, type Checking } from './check-plans.ts';

export interface Validation extends Omit<Checking, 'signal'> {
  /** All of the run's requirements; `plans` are those to check. */
  requirements: Requirement[];
  plans: Plan[];
  /** Left out for a site that belongs to no run. */
  history?: History;
}

export interface History {
  /** What the site was built from, if that is known. */
  commit: string | null;
  /** The requirements whose changes that commit holds. */
  merged: string[];
  iteration: number;
  baselines: Map<string, Baseline>;
  /** The results that these replace. */
  results: Result[];
}

const NO_HISTORY: History = { commit: null, merged: [], iteration: 1, baselines: new Map(), results: [] };

/** Runs each requirement's checks in a browser, and reports each result as it ends. */
export async function validate(job: Reporter, validation: Validation): Promise<Result[]> {
  const { requirements, plans, history = NO_HISTORY } = validation;
  const { commit, merged, iteration, baselines } = history;
  const earlier = byId(history.results);
  const results = await checkPlans(plans, { ...validation, signal: job.signal }, async (plan, check) => {
    const { id } = plan;
    const requirementIndex = requirements.findIndex((each) => each.id === id);
    const requirement = requirements[requirementIndex] as Requirement;
    await job.emit('validate:item-start', { id, requirementIndex });
    const checked = await check();
    const baseline = baselines.get(id);
    const result: Result = {
      ...derivedFrom(requirement),
      requirement: requirement.text,
      ...checked,
      checks: compareChecks(checked.checks, baseline, merged.includes(id)),
      passed: checked.verdict === 'pass',
      commit,
      baseline: baseline?.verdict ?? null,
      engine: plan.engine,
      iteration,
      planVersion: plan.version,
    };
    const signed = keepSignOff(result, earlier.get(id));
    await job.emit('validate:item-complete', { result: signed });
    job.log(`${id}: ${result.verdict}. ${result.details}`, id);
    return signed;
  });
  await job.emit('validate:all-complete', {});
  return results;
}

/** A site given by its URL alone may have changed unseen, so no sign-off outlasts a new look at it. */
function keepSignOff(result: Result, earlier: Result | undefined): Result {
  if (!earlier?.signOff || result.verdict !== 'review' || result.commit === null) return result;
  // Trouble that the person did not see, such as a site that has gone down, is not what they signed off.
  if (earlier.stale || (result.error && result.error.code !== earlier.error?.code)) return result;
  const isSame = (['commit', 'revision', 'planVersion'] as const).every((key) => earlier[key] === result[key]);
  return isSame ? { ...result, signOff: earlier.signOff } : result;
}
