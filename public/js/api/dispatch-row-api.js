/** @import { Activity, PermissionKind } from '../../../types/build.js' */
import { writeToRun } from './change-api.js';
import { openRunId, request, runPath } from './http.js';

/** @type {(gapId: string) => Promise<void>} */
export function cancelDispatch(gapId) {
  return writeToRun('POST', `${dispatchPath(gapId)}/cancel`, {});
}

/** @type {(gapId: string, requestId: string, kind: PermissionKind) => Promise<void>} */
export function answerPermission(gapId, requestId, kind) {
  return writeToRun('POST', `${dispatchPath(gapId)}/permission`, { requestId, kind });
}

/** @type {(gapId: string) => Promise<(Activity & { attempt: number })[]>} */
export async function loadActivity(gapId) {
  /** @type {{ activity: (Activity & { attempt: number })[] }} */
  const { activity } = await request(`${runPath(openRunId())}/${dispatchPath(gapId)}/activity`);
  return activity;
}

/** @type {(gapId: string) => string} */
function dispatchPath(gapId) {
  return `dispatches/${encodeURIComponent(gapId)}`;
}
