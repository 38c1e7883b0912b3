import type { Listening } from '../services/listen.ts';
import type { Database } from './database.ts';
import type { Owner } from './owner.ts';
import type { RunStore } from './run-store.ts';

/** Holds each run's preview after its deploy job has ended, and keeps the run's log true to whether it is served. */
export class Previews {
  readonly #database: Database;
  readonly #store: RunStore;
  readonly #owner: Owner;
  readonly #served = new Map<string, Listening>();

  constructor(database: Database, store: RunStore, owner: Owner) {
    this.#database = database;
    this.#store = store;
    this.#owner = owner;
  }

  async keep(runId: string, preview: Listening): Promise<void> {
    this.#served.set(runId, preview);
    const owner = this.#owner.id;
    await this.#database
      .insertInto('previews')
      .values({ run_id: runId, owner })
      .onConflict((conflict) => conflict.column('run_id').doUpdateSet({ owner }))
      .execute();
  }

  async stop(runId: string): Promise<void> {
    const preview = this.#served.get(runId);
    if (!preview) return;
    this.#served.delete(runId);
    await preview.stop();
    await this.#recordStop(runId, this.#owner.id);
  }

  /** Records the end of previews whose process died. */
  async recover(): Promise<void> {
    for (const { run_id, owner } of await this.#database.selectFrom('previews').selectAll().execute()) {
      if (!this.#owner.isAlive(owner)) await this.#recordStop(run_id, owner);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#served.keys()].map((runId) => this.stop(runId)));
  }

  async #recordStop(runId: string, owner: string): Promise<void> {
    const held = this.#database.deleteFrom('previews').where('run_id', '=', runId).where('owner', '=', owner);
    const { deploy } = await this.#store.snapshot(runId);
    const current = await this.#database
      .selectFrom('previews')
      .select('owner')
      .where('run_id', '=', runId)
      .executeTakeFirst();
    if (current?.owner === owner && deploy.status === 'deployed') {
      const payload = { deploy: { ...deploy, status: 'stopped' as const, url: '' } };
      await this.#store.log.append({ runId, events: [{ name: 'deploy:stopped', payload }] });
    }
    await held.execute();
  }
}
