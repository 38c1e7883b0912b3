import type { PermissionKind, PermissionRequest } from '../../types/build.js';
import type { Dispatch } from '../../types/records.js';
import { ExplainedError, reportUnexpected, toProblem } from '../errors.ts';
import { CANCELLED, type Ending } from '../runs/job-ending.ts';
import type { JobContext } from '../runs/jobs.ts';
import type { RowControls } from './live-rows.ts';
import { ActivityLog } from './local/activity-log.ts';

/** One attempt at one gap: its record as it changes, its log, and the questions that it has for the user. */
export class Row implements RowControls {
  dispatch: Dispatch;
  readonly signal: AbortSignal;
  readonly log: ActivityLog;
  readonly #job: JobContext;
  readonly #cancelled = new AbortController();
  #ended: Promise<unknown> = Promise.resolve();
  readonly #answers = new Map<string, (kind: PermissionKind) => void>();

  constructor(job: JobContext, dispatch: Dispatch) {
    const { id: gapId, attempt } = dispatch;
    this.#job = job;
    this.dispatch = dispatch;
    this.signal = AbortSignal.any([job.signal, this.#cancelled.signal]);
    this.log = new ActivityLog((activity) => {
      job.emit('dispatch:activity', { gapId, attempt, activity }).catch(reportUnexpected);
    });
  }

  /** Events are stored in order, so the work need not wait for this one. */
  update(change: Partial<Dispatch>): Promise<void> {
    if (this.dispatch.status !== 'dispatching') return Promise.resolve();
    this.dispatch = { ...this.dispatch, ...change };
    const payload = { gapId: this.dispatch.id, result: this.dispatch };
    return this.#job.emit('dispatch:item-updated', payload).catch(reportUnexpected);
  }

  /** Does the work and stores how it ended. A failure is this row's alone. */
  settle(work: () => Promise<Partial<Dispatch>>): Promise<Dispatch> {
    return (this.#ended = this.#settle(work));
  }

  async #settle(work: () => Promise<Partial<Dispatch>>): Promise<Dispatch> {
    const outcome = await work().catch((error: unknown) => this.#explain(error));
    const tail = this.log.close();
    const logTail = outcome.error && tail ? tail : undefined;
    const result = (this.dispatch = { ...this.dispatch, ...outcome, logTail, step: undefined, permissions: undefined });
    const { id, status, error, details } = result;
    this.#job.log(`${id}: ${error?.message ?? details}`, id);
    await this.#job.emit('dispatch:item-complete', { gapId: id, status, result });
    return result;
  }

  async cancel(): Promise<void> {
    this.#cancelled.abort({ status: 'cancelled' } satisfies Ending);
    await this.#ended;
  }

  /** Puts a request to the user. One that is still open when `signal` fires is refused. */
  ask(request: PermissionRequest, signal: AbortSignal): Promise<PermissionKind> {
    if (signal.aborted) return Promise.resolve('reject_once');
    return new Promise((resolve) => {
      const refuse = (): void => resolve('reject_once');
      signal.addEventListener('abort', refuse);
      this.#answers.set(request.id, (kind) => {
        signal.removeEventListener('abort', refuse);
        resolve(kind);
      });
      void this.update({ permissions: [...(this.dispatch.permissions ?? []), request] });
    });
  }

  async answer(requestId: string, kind: PermissionKind): Promise<void> {
    const { permissions = [] } = this.dispatch;
    const request = permissions.find(({ id }) => id === requestId);
    if (!request) {
      throw new ExplainedError('permission-not-found', 'The agent is not waiting for that answer.', {
        remedy: 'It may have been answered in another tab. Look at the row for what is still open.',
        fault: 'conflict',
      });
    }
    if (!request.kinds.includes(kind)) {
      throw new ExplainedError('permission-not-offered', `The agent did not offer "${kind}".`, {
        remedy: `Answer with one of: ${request.kinds.join(', ')}.`,
        fault: 'input',
      });
    }
    const stored = this.update({ permissions: permissions.filter((other) => other !== request) });
    this.#answers.get(requestId)?.(kind);
    await stored;
  }

  #explain(error: unknown): Partial<Dispatch> {
    if (!this.signal.aborted) {
      reportUnexpected(error);
      return { status: 'failed', error: toProblem(error) };
    }
    const ending = this.signal.reason as Ending;
    return ending.status === 'failed' ? ending : { status: 'cancelled', error: CANCELLED };
  }
}
