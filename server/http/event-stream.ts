import type { Context } from 'hono';
import { reportUnexpected } from '../errors.ts';
import type { StoredEvent } from '../runs/event-log.ts';
import { follow, type LogWindow } from '../runs/follow.ts';
import type { JobSpan } from '../runs/jobs.ts';
import type { RunStore } from '../runs/run-store.ts';

const HEARTBEAT_MS = 10_000;

/** A job's events, from its first or from where the client left off, closing with its last. */
export function streamJob(context: Context, store: RunStore, span: JobSpan): Promise<Response> {
  const { runId, jobId, firstSeq, lastSeq } = span;
  const after = Math.max(resumePoint(context), firstSeq - 1);
  return streamWindow(context, store, { runId, jobId, after, until: lastSeq ?? undefined });
}

/** A run's whole log. Unless `live`, it closes after what is stored now. */
export async function streamRun(context: Context, store: RunStore, runId: string, live: boolean): Promise<Response> {
  const until = live ? undefined : await store.lastSeq(runId);
  return streamWindow(context, store, { runId, after: resumePoint(context), until });
}

async function streamWindow(context: Context, store: RunStore, window: LogWindow): Promise<Response> {
  const lastSeq = await store.lastSeq(window.runId);
  const closed = new AbortController();
  const pages = follow(store.log, window, closed.signal);
  let lastSent = Date.now();

  // The log is read only when the socket takes more, which is all the back-pressure that is needed.
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(Buffer.from(': open\n\n')),
    async pull(stream) {
      try {
        for (let page = await pages.next(); !page.done; page = await pages.next()) {
          if (page.value.length === 0 && !(await store.has(window.runId))) {
            await pages.return(undefined);
            break;
          }
          if (page.value.length === 0 && Date.now() - lastSent < HEARTBEAT_MS) continue;
          lastSent = Date.now();
          if (!closed.signal.aborted) stream.enqueue(Buffer.from(page.value.map(frame).join('') || ': heartbeat\n\n'));
          return;
        }
      } catch (error) {
        // The client sees a stream that ended early, and resumes it.
        reportUnexpected(error);
      }
      if (!closed.signal.aborted) stream.close();
    },
    cancel: () => closed.abort(),
  });
  return context.body(body, 200, {
    'Content-Type': 'text/event-stream; charset=utf-8',
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
    'Meetloop-Seq': String(lastSeq),
  });
}

function frame({ seq, name, data }: StoredEvent): string {
  return `id: ${seq}\nevent: ${name}\ndata: ${data}\n\n`;
}

/** A new EventSource cannot set the header, so `?after=` serves too. */
function resumePoint(context: Context): number {
  const seq = Number(context.req.header('last-event-id') || context.req.query('after'));
  return Number.isSafeInteger(seq) && seq > 0 ? seq : 0;
}
