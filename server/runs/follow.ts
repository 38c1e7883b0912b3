import { setTimeout as rest } from 'node:timers/promises';
import type { EventLog, StoredEvent } from './event-log.ts';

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

// Another process on the same data folder cannot wake us, so an idle reader also looks for itself.
const POLL_MS = 1000;

// A reader that keeps up with a burst would get a chunk for every append, and each chunk costs a browser a task.
const BURST_MS = 50;
const SMALL_PAGE = 100;

/**
 * Yields a window on a run's log page by page, stored events first and then live ones, and an empty page for each
 * idle second. It reads only when asked, so a slow reader holds one page however far behind it is.
 */
export async function* follow(log: EventLog, window: LogWindow, signal: AbortSignal): AsyncGenerator<StoredEvent[]> {
  const { runId, jobId, until = Infinity } = window;
  let cursor = window.after;
  let changed: boolean;
  let lastPageAt = -Infinity;
  let wake = (): void => {};
  const notice = (): void => {
    changed = true;
    wake();
  };
  const unwatch = log.watch(runId, notice);
  // A reader that left is never resumed, so `finally` alone would not free its subscription.
  const leave = (): void => {
    unwatch();
    notice();
  };
  signal.addEventListener('abort', leave);
  try {
    while (!signal.aborted && cursor < until) {
      changed = false;
      const page = await log.read(runId, cursor);
      cursor = page.at(-1)?.seq ?? cursor;
      const events = jobId ? page.filter((event) => event.job_id === jobId) : page;
      if (events.length > 0) yield events;
      if (jobId && JOB_ENDS.has(events.at(-1)?.name ?? '')) return;
      if (page.length > 0) {
        const inBurst = page.length < SMALL_PAGE && performance.now() - lastPageAt < 2 * BURST_MS;
        if (inBurst && cursor < until) await rest(BURST_MS);
        lastPageAt = performance.now();
      }
      if (page.length > 0 || changed) continue;

      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        wake = resolve;
        timer = setTimeout(resolve, POLL_MS);
      });
      clearTimeout(timer);
      if (!changed) yield [];
    }
  } finally {
    unwatch();
    signal.removeEventListener('abort', leave);
  }
}
