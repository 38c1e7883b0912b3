// What a user can do to one gap's dispatch.
import type { Activity, PermissionKind } from '../../types/build.js';
import type { RunEvents } from '../../types/events.js';
import type { Dispatch } from '../../types/records.js';
import { ExplainedError } from '../errors.ts';
import type { Workspace } from './workspace.ts';

type Entry = Activity & { attempt: number };

/** A row that has already ended is left as it is. */
export async function cancelDispatch(workspace: Workspace, runId: string, gapId: string): Promise<Dispatch> {
  const { status } = await dispatchOf(workspace, runId, gapId);
  if (status === 'dispatching') await workspace.liveRows.get(runId, gapId).cancel();
  return dispatchOf(workspace, runId, gapId);
}

export async function answerPermission(
  workspace: Workspace,
  runId: string,
  gapId: string,
  { requestId, kind }: { requestId: string; kind: PermissionKind },
): Promise<Dispatch> {
  await dispatchOf(workspace, runId, gapId);
  await workspace.liveRows.get(runId, gapId).answer(requestId, kind);
  return dispatchOf(workspace, runId, gapId);
}

/** In order. An entry with a key stands where it first appeared, as it last was. */
export async function activityOf(workspace: Workspace, runId: string, gapId: string): Promise<Entry[]> {
  await dispatchOf(workspace, runId, gapId);
  const { log } = workspace.store;
  const entries = new Map<string | number, Entry>();
  for (let page = await log.read(runId, 0); page.length > 0; page = await log.read(runId, page.at(-1)?.seq ?? 0)) {
    for (const { name, seq, data } of page) {
      if (name !== 'dispatch:activity') continue;
      const { gapId: id, attempt, activity } = JSON.parse(data) as RunEvents[typeof name];
      if (id === gapId) entries.set(activity.key ? `${attempt} ${activity.key}` : seq, { ...activity, attempt });
    }
  }
  return [...entries.values()];
}

async function dispatchOf({ store }: Workspace, runId: string, gapId: string): Promise<Dispatch> {
  const dispatch = (await store.snapshot(runId)).dispatches.find(({ id }) => id === gapId);
  if (dispatch) return dispatch;
  throw new ExplainedError('dispatch-not-found', `${gapId} has not been dispatched in this run.`, {
    remedy: 'Use the ids in the run\'s "dispatches".',
    fault: 'not-found',
  });
}
