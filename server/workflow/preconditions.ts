// What must be true of a run before a job may start. Each refusal names the next step.
import type { DispatchItem } from '../../types/build.js';
import type { Dispatch, Job, Repo, Requirement, Snapshot } from '../../types/records.js';
import { codeOf, conflict, ExplainedError } from '../errors.ts';
import { lastBuildOf } from '../runs/job-ending.ts';
import { agreedIn, byId, currentResults } from '../runs/records.ts';
import { ensureBaseCommit, ensureRepoPresent } from '../services/git/repository.ts';
import type { Settings } from '../settings.ts';
import { BUILT_IN } from '../text.ts';

export function repoOf(run: Snapshot): Repo {
  if (!run.repo)
    throw conflict('repo-needed', 'This run has no repository yet.', 'Choose the repository of your web app first.');
  ensureRepoPresent(run.repo);
  return run.repo;
}

/** Whether the repository is still where the run left it, with the run's base commit. */
export async function isInPlace(repo: Repo): Promise<boolean> {
  try {
    await ensureBaseCommit(repo);
    return true;
  } catch (error) {
    if (codeOf(error) === 'repo-missing' || codeOf(error) === 'base-commit-missing') return false;
    throw error;
  }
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

export function dispatchOf(run: Snapshot, id: string): Dispatch {
  const dispatch = byId(run.dispatches).get(id);
  if (dispatch) return dispatch;
  throw new ExplainedError('dispatch-not-found', `"${id}" has not been dispatched in this run.`, {
    remedy: 'Use the ids in the run\'s "dispatches", such as R1.',
    fault: 'not-found',
  });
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

export function ensureDispatchable(run: Snapshot, items: DispatchItem[], settings: Settings): void {
  const [gaps, dispatches] = [byId(run.gaps), byId(run.dispatches)];
  for (const item of items) {
    const { id } = item;
    const [gap, dispatch] = [gaps.get(id), dispatches.get(id)];
    if (isBeingBuilt(run, id, dispatch))
      throw conflict('job-running', `${id} is already being built.`, 'Wait for it to end, or cancel it.');
    if (!gap) throw conflict('not-analyzed', `${id} has not been analyzed.`, 'Analyze it first.');
    if (gap.stale) throw conflict('gap-stale', `${id} was edited after it was analyzed.`, 'Analyze it again first.');
    if (item.sentBack) continue;
    if (!gap.hasGap && !currentResults(run).some((result) => result.id === id && result.verdict === 'fail'))
      throw conflict('already-met', `${id} is already met, so there is nothing to build.`, 'Leave it out.');
    const status = dispatch?.stale ? undefined : dispatch?.status;
    if (item.feedback || item.resolveConflict) ensureCanGoBack(item, dispatch, settings);
    else if (status === 'implemented' || (status === 'assigned' && !isReassigned(item, dispatch))) {
      const remedy = 'Leave it out, ask for changes, or discard it first.';
      throw conflict('already-dispatched', `${id} was already dispatched, and is ${status}.`, remedy);
    }
  }
}

/** Also between a job's start and the row's first record. */
function isBeingBuilt(run: Snapshot, id: string, dispatch: Dispatch | undefined): boolean {
  const job = lastBuildOf(run, id);
  if (job?.status !== 'running') return false;
  return dispatch?.status === 'dispatching' || (dispatch?.startedAt ?? '') < job.startedAt;
}

function isReassigned({ agent, assignee }: DispatchItem, dispatch: Dispatch | undefined): boolean {
  return agent !== dispatch?.agent || (assignee !== undefined && assignee !== dispatch.assignee);
}

function ensureCanGoBack(item: DispatchItem, dispatch: Dispatch | undefined, { agent }: Settings): void {
  const { id, feedback, resolveConflict } = item;
  if (resolveConflict && !(dispatch?.conflict?.length && dispatch.commit))
    throw conflict('no-conflict', `${id} has no conflict to resolve.`, 'Deploy again to look for one.');
  if (item.agent === 'cloud') {
    const remedy = 'Comment on its pull request, or send it to Local or Developer.';
    throw conflict('cloud-takes-no-feedback', 'The cloud agent takes requests only on GitHub.', remedy);
  }
  if (item.agent === 'local' && !agent && (feedback || dispatch?.engine !== BUILT_IN)) {
    const what = feedback ? 'follow feedback' : 'resolve a conflict in work that is not its own';
    const remedy = 'Choose a coding agent in Settings, or send it to a developer.';
    throw conflict('agent-needed', `The built-in agent only changes exact wording, and cannot ${what}.`, remedy);
  }
}
