// The program that read-apart.ts starts.
import { Worker } from 'node:worker_threads';
import { ExplainedError, toProblem } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import type { Outcome } from './read-apart.ts';
import { readContent } from './read-content.ts';
import type { TranscriptFile } from './read-transcript.ts';

// A thread watches, because a parser may never yield, and what it unzips lies outside the heap and its cap.
// It counts CPU time, so that a busy machine does not make a file too slow.
const WATCH = `setInterval(() => {
  const { user, system } = process.cpuUsage();
  if (process.memoryUsage.rss() > ${LIMITS.readingBytes} || user + system > ${LIMITS.readingSeconds}e6)
    process.kill(process.pid, 'SIGKILL');
}, 50);`;
new Worker(WATCH, { eval: true, execArgv: [] }).unref();

process.on('message', (file: TranscriptFile) => void read(file).then((outcome) => process.send?.(outcome)));
process.send?.('ready');

async function read(file: TranscriptFile): Promise<Outcome> {
  try {
    return { transcript: await readContent(file) };
  } catch (error) {
    return { problem: toProblem(error), fault: error instanceof ExplainedError ? error.fault : 'work' };
  }
}
