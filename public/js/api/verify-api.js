import { applyEvents } from './events/apply-events.js';
import { download } from './download.js';
import { loadLog } from './follow-run.js';
import { downloadRun } from './history-api.js';
import { openRunId, request, runPath } from './http.js';
import { runLifetime } from './open-run.js';
import { runJob } from './run-job.js';

/** @import { VerifyActions } from '../../../types/state.js' */
/** @import { ExportFormat } from '../../../types/verify.js' */

/** For a page on another origin, which may not read the server's own name for the file. */
const ENDINGS = { html: 'html', md: 'md', csv: 'csv', junit: 'xml', spec: 'spec.js' };

/** Starts the next iteration, and waits for its build. @type {(ids: readonly string[]) => Promise<void>} */
export async function iterate(ids) {
  await runJob('/api/iterate', { ids });
}

/** @type {VerifyActions['signOff']} */
export async function signOff(requirementId, change) {
  const id = openRunId();
  const lifetime = runLifetime();
  const path = `${runPath(id)}/results/${encodeURIComponent(requirementId)}/sign-off`;
  await request(path, { method: 'POST', body: change });
  const events = await loadLog(id, lifetime);
  if (!lifetime.aborted) applyEvents(events);
}

/** @type {(format: ExportFormat | 'archive') => Promise<void>} */
export async function exportRun(format) {
  const id = openRunId();
  if (format === 'archive') return downloadRun(id);
  return download(`${runPath(id)}/reports/${format}`, `meetloop-${id}.${ENDINGS[format]}`);
}
