import { el } from '../utils/dom.js';
import { applyEvents } from './apply-events.js';
import { loadLog } from './follow-run.js';
import { openRunId, request, runPath, send } from './http.js';
import { runLifetime } from './open-run.js';
import { runJob } from './run-job.js';

/** @import { VerifyActions } from '../../../types/state.js' */
/** @import { ExportFormat } from '../../../types/verify.js' */

/** For a page on another origin, which may not read the server's own name for the file. */
const ENDINGS = { html: 'html', md: 'md', csv: 'csv', junit: 'xml', spec: 'spec.js' };
// Some browsers read the blob only once the user has said where to save it.
const KEEP_DOWNLOAD_MS = 60_000;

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

/** A plain link could not carry the token. @type {(format: ExportFormat) => Promise<void>} */
export async function exportRun(format) {
  const id = openRunId();
  const response = await send(`${runPath(id)}/export/${format}`);
  const named = /filename="([^"]+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1];
  const href = URL.createObjectURL(await response.blob());
  el('a', { href, download: named ?? `meetloop-${id}.${ENDINGS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
