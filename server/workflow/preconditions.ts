// What must be true of a run before a job may start. Each refusal names the next step.
import type { Job, Repo, Requirement, Snapshot } from '../../types/records.js';
import { ExplainedError } from '../errors.ts';
import { agreedIn, byId } from '../runs/records.ts';

export function repoOf(run: Snapshot): Repo {
  if (run.repo) return run.repo;
  throw conflict('repo-needed', 'This run has no repository yet.', 'Choose the repository of your web app first.');
}

/** The agreed requirements with these ids, in the run's order; all of them if no ids are given. */
export function agreedAmong(run: Snapshot, ids?: string[]): Requirement[] {
  const known = byId(run.requirements);
  for (const id of ids ?? []) {
    const status = known.get(id)?.status;
    if (status === 'agreed') continue;
    throw status
      ? conflict('requirement-not-agreed', `${id} is ${status}, not agreed.`, 'Leave it out.')
      : new ExplainedError('requirement-not-found', `This run has no requirement "${id}".`, {
          remedy: 'Use the ids in the run\'s "requirements", such as R1.',
          fault: 'input',
        });
  }
  const wanted = ids && new Set(ids);
  const agreed = agreedIn(run).filter(({ id }) => wanted?.has(id) ?? true);
  if (agreed.length > 0) return agreed;
  throw conflict(
    'nothing-agreed',
    'There is no agreed requirement to work on.',
    'Wait for Meet to finish, or bring another transcript.',
  );
}

/** Refuses if a running job of `stage` works on any of `ids`; with no ids, if there is one at all. */
export function ensureIdle(run: Snapshot, stage: Job['stage'], ids?: string[]): void {
  const wanted = new Set(ids);
  const clashes = (job: Job): boolean => !ids || job.ids.some((id) => wanted.has(id));
  if (!run.jobs.some((job) => job.status === 'running' && job.stage === stage && clashes(job))) return;
  throw conflict('job-running', `The ${stage} stage is already working on this.`, 'Wait for it to end, or cancel it.');
}

export function ensureAllIdle(run: Snapshot): void {
  for (const { stage, status } of run.jobs) if (status === 'running') ensureIdle(run, stage);
}

export function ensureDispatchable(run: Snapshot, ids: string[]): void {
  const [gaps, dispatches] = [byId(run.gaps), byId(run.dispatches)];
  for (const id of ids) {
    const gap = gaps.get(id);
    const dispatch = dispatches.get(id);
    const status = dispatch?.stale ? undefined : dispatch?.status;
    if (!gap) throw conflict('not-analyzed', `${id} has not been analyzed.`, 'Analyze it first.');
    if (gap.stale) throw conflict('gap-stale', `${id} was edited after it was analyzed.`, 'Analyze it again first.');
    if (!gap.hasGap)
      throw conflict('already-met', `${id} is already met, so there is nothing to build.`, 'Leave it out.');
    if (status && status !== 'failed' && status !== 'cancelled') {
      throw conflict('already-dispatched', `${id} was already dispatched, and is ${status}.`, 'Leave it out.');
    }
  }
}

export function conflict(code: string, message: string, remedy: string): ExplainedError {
  return new ExplainedError(code, message, { remedy, fault: 'conflict' });
}
