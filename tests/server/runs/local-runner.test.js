import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ExplainedError } from '../../../server/errors.ts';
import { openDatabase } from '../../../server/runs/database/database.ts';
import { follow } from '../../../server/runs/follow.ts';
import { LocalRunner } from '../../../server/runs/local-runner.ts';
import { claimOwner } from '../../../server/runs/owner.ts';
import { RunStore } from '../../../server/runs/run-store.ts';
import { tempFolder, writeFiles } from '../../support/folders.js';

/** One process's view of a data folder, whose build job does `build`. */
async function open(build, dataFolder = tempFolder()) {
  const database = await openDatabase(dataFolder);
  onTestFinished(() => database.destroy());
  const store = new RunStore(database);
  const owner = claimOwner(dataFolder);
  const jobs = new LocalRunner({ database, store, owner, dataFolder, handlers: async () => ({ build }) });
  const start = async () => {
    const run = await store.create({ name: 'a', repo: null, original: Buffer.from('a'), transcript: { turns: [] } });
    const requirements = [{ id: 'R1', status: 'agreed' }];
    await store.log.append({
      runId: run,
      events: [{ name: 'analysis:requirements-loaded', payload: { requirements } }],
    });
    return jobs.start(run, 'build', { ids: ['R1'] });
  };
  const names = async ({ runId, jobId }) => {
    const seen = [];
    for await (const page of follow(store.log, { runId, jobId, after: 0 }, new AbortController().signal)) {
      seen.push(...page.map(({ name }) => name));
    }
    return seen;
  };
  return { store, jobs, owner, dataFolder, start, names };
}

async function untilStopped(job) {
  const stopped = once(job.signal, 'abort');
  await job.emit('dispatch:item-updated', { gapId: 'R1', result: { id: 'R1', status: 'dispatching' } });
  await stopped;
  job.signal.throwIfAborted();
}

test('ends a job that throws with one failure, after its log lines', async () => {
  const { start, names } = await open(async (job) => {
    job.log('about to fail');
    throw new Error('boom');
  });
  expect(await names(await start())).toEqual(['job:started', 'log:entry', 'job:failed']);
});

test('cancels one run’s job, settles its rows, and leaves another run alone', async () => {
  const { start, jobs, store } = await open(untilStopped);
  const [cancelled, other] = [await start(), await start()];
  await jobs.cancel(cancelled.runId);
  expect(await store.snapshot(cancelled.runId)).toMatchObject({
    jobs: [{ status: 'cancelled' }],
    dispatches: [{ status: 'cancelled' }],
  });
  expect((await store.snapshot(other.runId)).jobs[0].status).toBe('running');
  await jobs.close();
  expect((await store.snapshot(other.runId)).jobs[0].error.code).toBe('interrupted');
});

test('leaves a living process’s job alone, and marks a dead one’s as interrupted', async () => {
  const first = await open(untilStopped);
  const { runId } = await first.start();
  const second = await open(untilStopped, first.dataFolder);
  await expect.poll(async () => (await second.store.snapshot(runId)).dispatches).toHaveLength(1);
  await expect(second.jobs.cancel(runId)).rejects.toMatchObject({ code: 'job-elsewhere' });

  first.owner.release();
  await second.jobs.recover();
  expect(await second.store.snapshot(runId)).toMatchObject({
    jobs: [{ status: 'failed', error: { code: 'interrupted' } }],
    dispatches: [{ status: 'failed' }],
  });
});

test('keeps an ending that cannot be stored, and stores it once there is room', async () => {
  const full = new ExplainedError('disk-full', 'The disk is full.', { remedy: 'Make room.' });
  let append;
  const { start, names, jobs, store } = await open(async (job) => {
    append = vi.spyOn(store.log, 'append').mockRejectedValue(full);
    job.log('never stored');
  });
  const span = await start();
  await expect.poll(() => append.mock.calls).toHaveLength(2);
  await expect(jobs.recover()).rejects.toBe(full);
  append.mockRestore();
  await jobs.recover();
  expect(await names(span)).toEqual(['job:started', 'job:done']);
});

test('marks a run as interrupted if its process died before the first job', async () => {
  const { store, jobs, dataFolder } = await open();
  const run = await store.create({ name: 'a', repo: null, original: Buffer.from('a'), transcript: { turns: [] } });
  writeFiles(dataFolder, { 'owners/dead': '' });
  await jobs.recover();
  expect((await store.snapshot(run)).jobs).toMatchObject([{ kind: 'meet', error: { code: 'interrupted' } }]);
});
