// What a person can do to a requirement's checks.
import type { Check, Plan } from '../../types/checks.js';
import type { Requirement } from '../../types/records.js';
import type { PlanEdit } from '../../types/verify.js';
import { sentenceOf } from '../checks/sentence.ts';
import { conflict } from '../errors.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import { inTurn } from '../services/in-turn.ts';
import { agreedAmong } from './preconditions.ts';
import type { Workspace } from './workspace.ts';

/** The engine of a plan that someone has edited. */
export const PERSON = 'person';

export function describeChecks(drafts: PlanEdit['checks']): Check[] {
  return drafts.map((draft) => ({ ...draft, sentence: sentenceOf(draft) }));
}

/** Stores the plan's next version, which makes the row's result stale. */
export function editPlan({ store }: Workspace, runId: string, id: string, edit: PlanEdit): Promise<Plan> {
  return inTurn(`run ${runId}`, async () => {
    const run = await store.snapshot(runId);
    const [requirement] = agreedAmong(run, [id]) as [Requirement];
    const version = byId(run.plans).get(id)?.version ?? 0;
    if (edit.version !== version) {
      const remedy = 'Read them as they now stand, then make your change again.';
      throw conflict('edit-conflict', `The checks of ${id} have changed since you opened them.`, remedy);
    }
    const isEmpty = edit.checks.length + edit.uncovered.length === 0;
    const plan: Plan = {
      ...derivedFrom(requirement),
      checks: describeChecks(edit.checks),
      uncovered: isEmpty ? [requirement.text] : edit.uncovered,
      engine: PERSON,
      version: version + 1,
    };
    await store.log.append({
      runId,
      events: [
        { name: 'checks:planned', payload: { plan } },
        { name: 'log:entry', payload: { source: 'verify', message: `${id}: you edited its checks.`, id } },
      ],
    });
    return plan;
  });
}
