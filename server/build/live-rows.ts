import PQueue from 'p-queue';
import type { PermissionKind } from '../../types/build.js';
import { ExplainedError } from '../errors.ts';

/** What a user can do to a row while it is being built. */
export interface RowControls {
  /** Resolves once the row has ended. */
  cancel(): Promise<void>;
  answer(requestId: string, kind: PermissionKind): Promise<void>;
}

/** The rows that this process is building, across all runs and jobs. */
export class LiveRows {
  readonly #rows = new Map<string, RowControls>();
  readonly #agents = new PQueue();

  /** Returns the way to take the row out again. */
  add(runId: string, gapId: string, controls: RowControls): () => void {
    const key = `${runId} ${gapId}`;
    this.#rows.set(key, controls);
    return () => this.#rows.get(key) === controls && this.#rows.delete(key);
  }

  get(runId: string, gapId: string): RowControls {
    const controls = this.#rows.get(`${runId} ${gapId}`);
    if (controls) return controls;
    throw new ExplainedError('not-building', `${gapId} is not being built by this Meetloop process.`, {
      remedy: 'It may just have ended: look at its row. If it was started in a terminal, stop it there.',
      fault: 'conflict',
    });
  }

  /** Runs `work` when fewer than `limit` others are running. An abort ends the wait at once, but never abandons work. */
  inSlot<T>(limit: number, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const waiting = new AbortController();
    const leave = (): void => waiting.abort(signal.reason);
    signal.addEventListener('abort', leave);
    this.#agents.concurrency = limit;
    const begin = (): Promise<T> => {
      signal.removeEventListener('abort', leave);
      return work();
    };
    return this.#agents.add(begin, { signal: waiting.signal });
  }
}
