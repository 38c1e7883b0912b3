// Gets a run's checks ready on a preview of its base commit: plans first, then the baseline.
import type { Plan } from '../../types/checks.js';
import type { Requirement, Snapshot } from '../../types/records.js';
import { planMissing, type Site } from '../checks/plan-missing.ts';
import { reportUnexpected, toProblem } from '../errors.ts';
import type { JobContext } from '../runs/jobs.ts';
import { agreedIn, byId } from '../runs/records.ts';
import { browserAvailability } from '../services/browser/find-browser.ts';
import { inTurn } from '../services/in-turn.ts';
import type { Listening } from '../services/listen.ts';
import { repoSettings, type Configuration } from '../settings.ts';
import { currentBaselines, lackingBaseline, runBaseline, settleGap } from '../verify/baseline.ts';
import { findStorageState } from '../verify/storage-state.ts';
import { serveBase } from '../verify/targets/serve-base.ts';
import { chosenModel } from './chosen-model.ts';
import { PERSON } from './plans.ts';

export interface Preparation {
  /** The requirements whose baseline is wanted. */
  baselineIds: string[];
  /** The plans to make again, unless they are fixed. */
  isOutdated?(plan: Plan): boolean;
  /** What to explore when the base commit has no preview. */
  standIn?: Site;
}

/** Every agreed requirement ends up with a plan. The base commit is served only if something needs it. */
export async function prepareChecks(
  job: JobContext,
  configuration: Configuration,
  preparation: Preparation,
): Promise<void> {
  const run = await job.snapshot();
  if (unplanned(run, preparation).length + lackingBaseline(run, preparation.baselineIds).length > 0) {
    // Jobs take turns, so that no requirement is planned twice and one preview of the base is served at a time.
    await inTurn(`checks ${job.runId}`, () => prepare(job, configuration, preparation));
  }
  if (preparation.baselineIds.length > 0) await settleGaps(job);
}

/** How a browser gets into one of this run's previews. */
export function siteAt(url: string, configuration: Configuration, { repo }: Snapshot): Site {
  const storageState = repo ? findStorageState(repoSettings(configuration, repo).storageState, repo.path) : undefined;
  return { url, offline: false, browserPath: configuration.settings.browser, storageState };
}

async function prepare(job: JobContext, configuration: Configuration, preparation: Preparation): Promise<void> {
  const { settings } = configuration;
  const { concurrency, analysis: budget } = settings;
  const { signal } = job;
  signal.throwIfAborted();
  const run = await job.snapshot();
  const requirements = unplanned(run, preparation);
  if (requirements.length + lackingBaseline(run, preparation.baselineIds).length === 0) return;

  const preview = await orLog(job, 'The base commit has no preview.', () => previewBase(job, configuration, run));
  try {
    const base = preview && (await orLog(job, 'Could not sign in.', () => siteAt(preview.url, configuration, run)));
    const site = base ?? preparation.standIn ?? null;
    if (requirements.length > 0) {
      job.log(site ? 'Planning the checks.' : 'Planning the checks from the words alone, with no baseline.');
      const model = await orLog(job, 'The built-in planner stands in for the model.', () => chosenModel(settings));
      const onPlan = (plan: Plan): Promise<void> => storePlan(job, plan);
      await planMissing(job, { requirements, earlier: run.plans, site, model, budget, concurrency, onPlan });
    }
    const plans = lackingBaseline(await job.snapshot(), preparation.baselineIds);
    const commit = run.repo?.baseCommit;
    if (!base || !commit || plans.length === 0) return;
    const checking = { site: base, screenshotFolder: job.places.screenshots, concurrency, signal };
    await orLog(job, 'There is no baseline.', () => runBaseline(job, plans, commit, checking));
  } finally {
    await preview?.stop();
  }
}

async function previewBase(job: JobContext, configuration: Configuration, run: Snapshot): Promise<Listening | null> {
  const { available, hint } = browserAvailability(configuration.settings.browser);
  if (!available) job.log(`There is no browser to look at the site with. ${hint}`);
  return available && run.repo ? serveBase(job, run.repo, configuration) : null;
}

function unplanned(run: Snapshot, { isOutdated }: Preparation): Requirement[] {
  const plans = byId(run.plans);
  return agreedIn(run).filter(({ id }) => {
    const plan = plans.get(id);
    return !plan || plan.stale || (isOutdated?.(plan) && !isFixed(run, plan));
  });
}

function isFixed({ jobs }: Snapshot, { id, engine }: Plan): boolean {
  return engine === PERSON || jobs.some(({ kind, ids }) => kind === 'build' && ids.includes(id));
}

/** While it was being planned, a person may have edited or dispatched the plan that it would replace. */
function storePlan(job: JobContext, plan: Plan): Promise<void> {
  return inTurn(`run ${job.runId}`, async () => {
    const run = await job.snapshot();
    const standing = byId(run.plans).get(plan.id);
    const content = ({ checks, uncovered, engine, fallback }: Plan): string =>
      JSON.stringify([checks, uncovered, engine, fallback]);
    if (standing && !standing.stale && (isFixed(run, standing) || content(standing) === content(plan))) return;
    await job.emit('checks:planned', { plan: { ...plan, version: (standing?.version ?? 0) + 1 } });
  });
}

function settleGaps(job: JobContext): Promise<void> {
  return inTurn(`run ${job.runId}`, async () => {
    const run = await job.snapshot();
    const baselines = currentBaselines(run);
    for (const before of run.gaps) {
      const baseline = baselines.get(before.id);
      const gap = baseline ? settleGap(before, baseline) : before;
      if (gap === before) continue;
      await job.emit('gaps:item-complete', { gap });
      job.log(`${gap.id}: ${gap.currentState}`, gap.id);
    }
  });
}

/** For what the job can do without. */
async function orLog<Value>(job: JobContext, loss: string, work: () => Value | Promise<Value>): Promise<Value | null> {
  try {
    return await work();
  } catch (error) {
    job.signal.throwIfAborted();
    reportUnexpected(error);
    const { message, remedy } = toProblem(error);
    job.log(`${loss} ${message} ${remedy}`);
    return null;
  }
}
