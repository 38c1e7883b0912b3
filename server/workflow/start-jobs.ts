// The jobs that a user can start on a run.
import type { DispatchItem } from '../../types/build.js';
import type { JobKind, Snapshot } from '../../types/records.js';
import { conflict } from '../errors.ts';
import type { JobInputs, JobSpan } from '../runs/jobs.ts';
import { byId } from '../runs/records.ts';
import { inTurn } from '../services/in-turn.ts';
import type { Settings } from '../settings.ts';
import { cloudAvailability } from './github.ts';
import { hasModel } from './chosen-model.ts';
import { agreedAmong, ensureAllIdle, ensureDispatchable, ensureIdle, repoOf } from './preconditions.ts';
import { acceptAll } from './review.ts';
import { sendBack } from './send-back.ts';
import type { Workspace } from './workspace.ts';

export interface JobRequest {
  run: string;
  /** A request that repeats a key gets the job that the first one started. */
  key?: string;
}

export function startMeet(workspace: Workspace, request: JobRequest & { unreadOnly?: boolean }): Promise<JobSpan> {
  const { unreadOnly } = request;
  return start(workspace, request, 'meet', (run) => {
    ensureAllIdle(run);
    if (unreadOnly && !(run.meeting?.reading?.unread.length && hasModel(workspace.configuration.settings))) {
      throw conflict(
        'nothing-unread',
        'There is no unread part for a model to read.',
        'Extract the whole meeting again instead.',
      );
    }
    return { ids: [], unreadOnly };
  });
}

export function startAnalyze(
  workspace: Workspace,
  request: JobRequest & Partial<JobInputs['analyze']>,
): Promise<JobSpan> {
  const { fresh, latest } = request;
  return start(workspace, request, 'analyze', (run) => {
    repoOf(run);
    const ids = agreedIds(run, request.ids);
    ensureIdle(run, 'analyze', ids);
    if (latest) ensureAllIdle(run);
    return { ids, fresh, latest };
  });
}

export function startBuild(
  workspace: Workspace,
  request: JobRequest & { items: DispatchItem[]; unattended?: boolean },
): Promise<JobSpan> {
  const { settings } = workspace.configuration;
  return start(workspace, request, 'build', (run) => {
    repoOf(run);
    const wanted = byId(request.items);
    const ids = agreedIds(run, [...wanted.keys()]);
    const items = ids.flatMap((id) => wanted.get(id) ?? []);
    ensureCloudReady(run, items, settings);
    ensureDispatchable(run, items, settings);
    return { ids, items, unattended: request.unattended };
  });
}

/** Sends failed rows back to Build with their evidence, as the next iteration. */
export function startIterate(
  workspace: Workspace,
  request: JobRequest & { ids?: string[]; unattended?: boolean },
): Promise<JobSpan> {
  const { settings } = workspace.configuration;
  return start(workspace, request, 'build', (run) => {
    repoOf(run);
    ensureIdle(run, 'verify');
    const { items, iteration } = sendBack(run, request.ids);
    ensureCloudReady(run, items, settings);
    ensureDispatchable(run, items, settings);
    return { ids: items.map(({ id }) => id), items, iteration, unattended: request.unattended };
  });
}

export async function startDeploy(
  workspace: Workspace,
  request: JobRequest & { validate?: boolean; acceptAll?: boolean; unattended?: boolean },
): Promise<JobSpan> {
  const { store, jobs } = workspace;
  const prepare = (run: Snapshot): JobInputs['deploy'] => {
    repoOf(run);
    ensureIdle(run, 'verify');
    ensureIdle(run, 'build');
    return { ids: request.validate ? agreedIds(run) : [], unattended: request.unattended };
  };
  // A request that is refused, or that only resumes a stream, accepts nothing.
  if (request.acceptAll && !(request.key && (await jobs.find(request.run, 'deploy', request.key)))) {
    prepare(await store.snapshot(request.run));
    await acceptAll(store, request.run);
  }
  return start(workspace, request, 'deploy', prepare);
}

export function startValidate(
  workspace: Workspace,
  request: JobRequest & { url?: string; ids?: string[] },
): Promise<JobSpan> {
  return start(workspace, request, 'validate', (run) => {
    ensureIdle(run, 'verify');
    const url = request.url ?? run.deploy.url;
    if (!url)
      throw conflict(
        'not-deployed',
        'No preview of this run is being served.',
        'Deploy first, or give the URL of a running site.',
      );
    return { url, ids: agreedIds(run, request.ids) };
  });
}

/** Checking and starting are one step, so a double click cannot start a job twice. */
function start<Kind extends JobKind>(
  { store, jobs }: Workspace,
  { run, key }: JobRequest,
  kind: Kind,
  prepare: (run: Snapshot) => JobInputs[Kind],
): Promise<JobSpan> {
  return inTurn(`run ${run}`, async () => {
    const repeated = key === undefined ? undefined : await jobs.find(run, kind, key);
    if (repeated) return repeated;
    const snapshot = await store.snapshot(run);
    // While Meet runs, the list that every other stage works on is about to change.
    ensureIdle(snapshot, 'meet');
    return jobs.start(run, kind, prepare(snapshot), key);
  });
}

function ensureCloudReady(run: Snapshot, items: DispatchItem[], settings: Settings): void {
  if (!items.some(({ agent }) => agent === 'cloud')) return;
  const { available, hint } = cloudAvailability(settings);
  if (!available) throw conflict('cloud-unavailable', 'The cloud agent is not set up.', hint);
  if (run.publishing) return;
  const remedy = 'Confirm publishing to GitHub, or choose Local or Developer.';
  throw conflict('not-publishing', "The cloud agent works from GitHub, and this run's issues are not there.", remedy);
}

function agreedIds(run: Snapshot, ids?: string[]): string[] {
  return agreedAmong(run, ids).map(({ id }) => id);
}
