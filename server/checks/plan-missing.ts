import type { Plan } from '../../types/checks.js';
import type { Requirement } from '../../types/records.js';
import type { AnalysisBudget } from '../../types/settings.js';
import { reportUnexpected, toProblem } from '../errors.ts';
import { eachRow } from '../runs/each-row.ts';
import type { Reporter } from '../runs/jobs.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import type { Model } from '../services/model/model.ts';
import { BUILT_IN } from '../text.ts';
import { openExplorer, type Explorer } from './explore/explorer.ts';
import { planChecks } from './plan/built-in.ts';

/** A running site, and how a browser gets into it. */
export interface Site {
  url: string;
  offline: boolean;
  browserPath: string | undefined;
  storageState: string | undefined;
}

export interface Planning {
  /** Those that need a plan. */
  requirements: Requirement[];
  /** Their earlier plans, whose versions the new ones follow. */
  earlier: Plan[];
  /** With none, checks are planned from the words alone. */
  site: Site | null;
  model: Model | null;
  budget: Partial<AnalysisBudget> | undefined;
  concurrency: number;
  /** Told of each plan as it is made. */
  onPlan?(plan: Plan): Promise<void>;
}

type Draft = Pick<Plan, 'checks' | 'uncovered' | 'engine' | 'tokens' | 'fallback'>;

/** Gives each requirement a plan. Trouble with the browser, the site or the model makes a plainer plan, not a failure. */
export async function planMissing(job: Reporter, planning: Planning): Promise<Plan[]> {
  const { requirements, site, concurrency } = planning;
  const { signal } = job;
  const earlier = byId(planning.earlier);
  const explorer = site && requirements.length > 0 ? await explore(job, site) : null;
  try {
    return await eachRow(requirements, { concurrency, signal }, async (requirement) => {
      const drafted = await draft(job, requirement, planning, explorer);
      signal.throwIfAborted();
      const version = (earlier.get(requirement.id)?.version ?? 0) + 1;
      const plan = { ...derivedFrom(requirement), ...drafted, version };
      await planning.onPlan?.(plan);
      return plan;
    });
  } finally {
    await explorer?.close();
  }
}

async function explore(job: Reporter, site: Site): Promise<Explorer | null> {
  try {
    return await openExplorer({ ...site, signal: job.signal });
  } catch (error) {
    job.log(`Planning checks from the words alone. ${reasonFor(job, error)}`);
    return null;
  }
}

async function draft(
  job: Reporter,
  requirement: Requirement,
  { model, budget }: Planning,
  explorer: Explorer | null,
): Promise<Draft> {
  if (!model) return draftBuiltIn(job, requirement, explorer);
  try {
    const { planWithModel } = await import('./plan/model/plan-with-model.ts');
    return {
      ...(await planWithModel({ model, requirement, explorer, budget, signal: job.signal })),
      engine: model.engine,
    };
  } catch (error) {
    const { id } = requirement;
    job.log(`${id}: the built-in planner stood in for the model. ${reasonFor(job, error)}`, id);
    return { ...(await draftBuiltIn(job, requirement, explorer)), fallback: toProblem(error) };
  }
}

async function draftBuiltIn(job: Reporter, requirement: Requirement, explorer: Explorer | null): Promise<Draft> {
  const { id, text } = requirement;
  try {
    return { ...(await planChecks(text, explorer)), engine: BUILT_IN };
  } catch (error) {
    job.log(`${id}: ${explorer ? 'planning from the words alone' : 'no check planned'}. ${reasonFor(job, error)}`, id);
    return explorer ? draftBuiltIn(job, requirement, null) : { checks: [], uncovered: [text], engine: BUILT_IN };
  }
}

/** Throws if the error only means that the job was cancelled. */
function reasonFor({ signal }: Reporter, error: unknown): string {
  signal.throwIfAborted();
  reportUnexpected(error);
  return toProblem(error).message;
}
