import type { RunEvent } from '../../types/events.js';
import type { Snapshot } from '../../types/records.js';
import { follow } from '../runs/follow.ts';
import type { JobSpan } from '../runs/jobs.ts';
import { agreedIn } from '../runs/records.ts';
import { createRun, type RunSource } from './create-run.ts';
import { startAnalyze, startBuild, startDeploy } from './start-jobs.ts';
import type { Workspace } from './workspace.ts';

/** Takes a meeting through all four stages with nobody to ask, and stops at the first job that does not finish. */
export async function runUnattended(
  workspace: Workspace,
  source: RunSource,
  { signal, onEvent }: { signal: AbortSignal; onEvent(event: RunEvent): void },
): Promise<Snapshot> {
  const { store, jobs } = workspace;
  const run = await createRun(workspace, () => Promise.resolve(source));
  const finishes = async (span: JobSpan | undefined): Promise<boolean> => {
    if (!span) return false;
    let last = '';
    for await (const page of follow(store.log, { runId: run, jobId: span.jobId, after: span.firstSeq - 1 }, signal)) {
      for (const { name, data } of page) {
        onEvent({ name, data: JSON.parse(data) } as RunEvent);
        last = name;
      }
    }
    if (signal.aborted) await jobs.cancel(run);
    return last === 'job:done' && !signal.aborted;
  };
  const stages = async (): Promise<void> => {
    if (!(await finishes(await jobs.find(run, 'meet')))) return;
    if (agreedIn(await store.snapshot(run)).length === 0) return;
    if (!(await finishes(await startAnalyze(workspace, { run })))) return;
    const { gaps } = await store.snapshot(run);
    const items = gaps.filter((gap) => gap.hasGap).map(({ id }) => ({ id, agent: 'local' as const }));
    if (items.length > 0 && !(await finishes(await startBuild(workspace, { run, items })))) return;
    await finishes(await startDeploy(workspace, { run, validate: true }));
  };
  await stages();
  return store.snapshot(run);
}
