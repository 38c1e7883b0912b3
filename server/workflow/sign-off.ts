import type { Result } from '../../types/records.js';
import { conflict } from '../errors.ts';
import { byId, currentResults } from '../runs/records.ts';
import { inTurn } from '../services/in-turn.ts';
import { agreedAmong, ensureIdle } from './preconditions.ts';
import type { Workspace } from './workspace.ts';

/** Records a person's word on a row that the browser could not decide, or takes it back. The verdict stays. */
export function signOff(
  { store }: Workspace,
  runId: string,
  id: string,
  { note = '', withdraw = false }: { note?: string; withdraw?: boolean },
): Promise<Result> {
  return inTurn(`run ${runId}`, async () => {
    const run = await store.snapshot(runId);
    agreedAmong(run, [id]);
    ensureIdle(run, 'verify', [id]);
    const standing = byId(currentResults(run)).get(id);
    if (!standing) {
      const message = `${id} has no result for its present wording, checks and preview.`;
      throw conflict('not-verified', message, 'Verify it first.');
    }
    if (standing.verdict !== 'review') {
      const remedy = standing.passed ? 'It needs no sign-off.' : 'Send it back to Build, or correct its checks.';
      throw conflict('not-for-review', `${id} ${standing.passed ? 'passed' : 'failed'} in the browser.`, remedy);
    }
    const result = { ...standing, signOff: withdraw ? undefined : { note, at: new Date().toISOString() } };
    const message = `${id}: you ${withdraw ? 'withdrew your sign-off' : 'signed it off'}.`;
    await store.log.append({
      runId,
      events: [
        { name: 'validate:item-complete', payload: { result } },
        { name: 'log:entry', payload: { source: 'verify', message, id } },
      ],
    });
    return result;
  });
}
