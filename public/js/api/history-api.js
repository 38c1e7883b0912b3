import { download } from './download.js';
import { request, runPath } from './http.js';

/** @type {(id: string, title: string) => Promise<void>} */
export async function renameRun(id, title) {
  await request(runPath(id), { method: 'PATCH', body: { title } });
}

/** @type {(id: string) => Promise<void>} */
export async function deleteRun(id) {
  await request(runPath(id), { method: 'DELETE' });
}

/** @type {(id: string) => Promise<void>} */
export function downloadRun(id) {
  return download(`${runPath(id)}/archive`, `meetloop-${id}.json`);
}
