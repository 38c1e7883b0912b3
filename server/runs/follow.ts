import type { EventLog, StoredEvent } from './event-log.ts';
import { Feed, type Wake } from './feed.ts';

export interface LogWindow {
  runId: string;
  /** The last event that the reader already has. */
  after: number;
  /** Only this job's events, up to its last. */
  jobId?: string;
  /** Stop once this event has been passed, instead of waiting for more. */
  until?: number;
}

const JOB_ENDS = new Set(['job:done', 'job:failed', 'job:cancelled']);

/**
 * Yields a window on a run's log page by page, stored events first and then live ones, until the run is deleted. With
 * nothing to tell, it yields an empty page at least once a second. It reads only when asked, so a slow reader holds one
 * page however far behind it is.
 */
export async function* follow(
  log: EventLog,
  { runId, after, jobId, until = Infinity }: LogWindow,
  signal: AbortSignal,
): AsyncGenerator<readonly StoredEvent[]> {
  if (signal.aborted) return;
  let endWait: Wake | undefined;
  const wake: Wake = (failure) => {
    endWait?.(failure);
    endWait = undefined;
  };
  const feed = Feed.join(log, runId, wake);
  // A reader that left is never resumed, so `finally` alone would not free its subscription.
  const leave = (): void => {
    feed.leave(wake);
    wake();
  };
  signal.addEventListener('abort', leave);
  try {
    await feed.catchUp();
    for (let cursor = after; !signal.aborted && cursor < until && feed.end !== null;) {
      if (cursor >= feed.end) {
        const failure = await new Promise<Parameters<Wake>[0]>((resolve) => (endWait = resolve));
        if (failure) throw failure.cause;
        if (cursor >= feed.end) yield [];
        continue;
      }
      const page = await feed.page(cursor);
      const last = page.at(-1);
      if (!last) return;
      cursor = last.seq;
      const events = jobId ? page.filter((event) => event.job_id === jobId) : page;
      yield events.length === page.length ? page : events;
      if (jobId && events.some(({ name }) => JOB_ENDS.has(name))) return;
    }
  } finally {
    signal.removeEventListener('abort', leave);
    leave();
  }
}
