import type { Plan } from '../../types/checks.js';
import type { Requirement } from '../../types/records.js';
import type { Reporter } from '../runs/jobs.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import { BUILT_IN } from '../text.ts';
import { planChecks } from './plan/built-in.ts';

/** Plans and stores checks for the requirements that have none. A plan that stands is never changed here. */
export async function planMissing(job: Reporter, requirements: Requirement[], stored: Plan[]): Promise<Plan[]> {
  const standing = byId(stored);
  return Promise.all(
    requirements.map(async (requirement) => {
      const existing = standing.get(requirement.id);
      if (existing?.revision === requirement.revision) return existing;
      const plan: Plan = { ...derivedFrom(requirement), ...planChecks(requirement.text), engine: BUILT_IN };
      await job.emit('checks:planned', { plan });
      return plan;
    }),
  );
}
