import type { Job, JobKind } from '../../types/records.js';
import { ExplainedError, reportUnexpected, toProblem } from '../errors.ts';
import type { Database } from './database.ts';
import type { NewEvent } from './event-log.ts';
import { newId } from './ids.ts';
import { endingEvents, INTERRUPTED, type Ending } from './job-ending.ts';
import { STAGE_OF, type JobContext, type JobHandlers, type JobInputs, type JobRunner, type JobSpan } from './jobs.ts';
import type { Owner } from './owner.ts';
import { runPlaces } from './run-places.ts';
import type { RunStore } from './run-store.ts';

interface Parts {
  database: Database;
  store: RunStore;
  owner: Owner;
  dataFolder: string;
  handlers: JobHandlers;
}

interface Running {
  runId: string;
  job: Job;
  /** Aborted with the `Ending` that the job should get. */
  controller: AbortController;
  ended: Promise<void>;
}

/** Runs jobs in this process. */
export class LocalRunner implements JobRunner {
  readonly #parts: Parts;
  readonly #running = new Set<Running>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async start<Kind extends JobKind>(
    runId: string,
    kind: Kind,
    input: JobInputs[Kind],
    requestKey?: string,
  ): Promise<JobSpan> {
    const { store, owner, handlers } = this.#parts;
    const id = newId(12);
    const startedAt = new Date().toISOString();
    const job: Job = { id, kind, stage: STAGE_OF[kind], status: 'running', ids: input.ids, startedAt, endedAt: null };
    let firstSeq = 0;
    await store.log.append({
      runId,
      jobId: id,
      events: [{ name: 'job:started', payload: { job } }],
      alongside(transaction, { first }) {
        firstSeq = first;
        const row = { id, kind, run_id: runId, request_key: requestKey ?? null, owner: owner.id, first_seq: first };
        return transaction.insertInto('jobs').values(row).execute();
      },
    });

    const controller = new AbortController();
    const ended = this.#run(runId, job, controller.signal, (context) => handlers[kind](context, input))
      .catch(reportUnexpected)
      .finally(() => this.#running.delete(running));
    const running: Running = { runId, job, controller, ended };
    this.#running.add(running);
    return { runId, jobId: id, firstSeq, lastSeq: null };
  }

  find(runId: string, kind: JobKind, requestKey?: string): Promise<JobSpan | undefined> {
    return this.#parts.database
      .selectFrom('jobs')
      .select(['run_id as runId', 'id as jobId', 'first_seq as firstSeq', 'last_seq as lastSeq'])
      .where('run_id', '=', runId)
      .where('kind', '=', kind)
      .$if(requestKey !== undefined, (query) => query.where('request_key', '=', requestKey ?? ''))
      .orderBy('first_seq', 'desc')
      .executeTakeFirst();
  }

  async cancel(runId: string): Promise<Job[]> {
    await this.recover();
    const ours = [...this.#running].filter((running) => running.runId === runId);
    const { jobs } = await this.#parts.store.snapshot(runId);
    if (ours.length === 0 && jobs.some((job) => job.status === 'running')) {
      throw new ExplainedError('job-elsewhere', 'Another Meetloop process is running this work.', {
        remedy: 'Stop it where it was started, such as with Ctrl+C in that terminal.',
        fault: 'conflict',
      });
    }
    await stop(ours, { status: 'cancelled' });
    return ours.map((running) => running.job);
  }

  async recover(): Promise<void> {
    const { database, store, owner } = this.#parts;
    for (const row of await database.selectFrom('jobs').selectAll().where('last_seq', 'is', null).execute()) {
      if (owner.isAlive(row.owner)) continue;
      // Taking the job over first means that of two processes starting together, only one ends it.
      const { numUpdatedRows } = await database
        .updateTable('jobs')
        .set({ owner: owner.id })
        .where('id', '=', row.id)
        .where('owner', '=', row.owner)
        .executeTakeFirst();
      const job = (await store.snapshot(row.run_id)).jobs.find(({ id }) => id === row.id);
      if (numUpdatedRows > 0 && job) await this.#end(row.run_id, job, INTERRUPTED);
    }
  }

  close(): Promise<void> {
    return stop([...this.#running], INTERRUPTED);
  }

  async #run(
    runId: string,
    job: Job,
    signal: AbortSignal,
    work: (context: JobContext) => Promise<void>,
  ): Promise<void> {
    const { store, dataFolder } = this.#parts;
    let over = false;
    let lastAppend: Promise<unknown> = Promise.resolve();
    const append = (event: NewEvent): Promise<void> => {
      if (over) return Promise.resolve();
      const stored = store.log.append({ runId, jobId: job.id, events: [event] });
      lastAppend = stored.catch(() => {});
      return stored;
    };
    let ending: Ending = { status: 'done' };
    try {
      await work({
        runId,
        signal,
        places: runPlaces(dataFolder, runId),
        snapshot: () => store.snapshot(runId),
        emit: (name, payload) => append({ name, payload } as NewEvent),
        log: (message, id) => void append({ name: 'log:entry', payload: { source: job.stage, message, id } }),
      });
    } catch (error) {
      if (!signal.aborted) reportUnexpected(error);
      ending = signal.aborted ? (signal.reason as Ending) : { status: 'failed', error: toProblem(error) };
    }
    over = true;
    await lastAppend;
    await this.#end(runId, job, ending);
  }

  async #end(runId: string, job: Job, ending: Ending): Promise<void> {
    const { store } = this.#parts;
    await store.log.append({
      runId,
      jobId: job.id,
      events: endingEvents(await store.snapshot(runId), job, ending),
      alongside: (transaction, { last }) =>
        transaction.updateTable('jobs').set({ last_seq: last }).where('id', '=', job.id).execute(),
    });
  }
}

async function stop(jobs: Running[], ending: Ending): Promise<void> {
  for (const { controller } of jobs) controller.abort(ending);
  await Promise.all(jobs.map((running) => running.ended));
}
