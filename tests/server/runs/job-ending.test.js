import { expect, test } from 'vitest';
import { endingEvents, INTERRUPTED } from '../../../server/runs/job-ending.ts';

test('after a crash, a row whose agent had started says where its work is', () => {
  const job = { id: 'job', kind: 'build', ids: ['R1', 'R2'] };
  const row = (id, step) => ({ id, step, agent: 'local', status: 'dispatching', branch: `meetloop/run/${id}` });
  const run = { jobs: [job], dispatches: [row('R1', 'agent'), row('R2', 'queued')] };
  const [started, queued] = endingEvents(run, job, INTERRUPTED).map(({ payload }) => payload.result?.error);
  expect(started).toMatchObject({
    code: 'interrupted',
    remedy: expect.stringContaining('worktree of meetloop/run/R1'),
  });
  expect(queued).toEqual(INTERRUPTED.error);
});
