// Loaded into the real server. No route appends thousands of events, so this does it as a job would, through the log.
/** @import { EventLog } from '../../server/runs/event-log.ts' */
import { once } from 'node:events';
import { answerBench } from './answer-bench.js';
import { batches } from './events.js';

/** @type {EventLog | undefined} */
let serversLog;
const appends = batches();

answerBench(async (runId) => {
  if (!serversLog) throw new Error('Nobody has followed a run yet.');
  for (const events of appends) await serversLog.append({ runId, events });
});

// TypeScript can be imported only once the server has started. The first subscriber then shows which log it uses.
void once(process, 'message').then(async () => {
  const { prototype } = (await import('../../server/runs/event-log.ts')).EventLog;
  const { watch } = prototype;
  prototype.watch = function (...args) {
    return watch.apply((serversLog = this), args);
  };
});
