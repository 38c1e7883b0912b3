import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Problem, Transcript } from '../../../types/records.js';
import { ExplainedError, type Fault } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { childEnvironment } from '../../services/environment.ts';
import { Queues } from '../../services/queues.ts';
import type { TranscriptFile } from './read-transcript.ts';
import { tooCostly } from './refusals.ts';

export type Outcome = { transcript: Transcript } | { problem: Problem; fault: Fault };

const readings = new Queues();

/** Reads a file in a process of its own, one file at a time, so that a hostile one can exhaust only that process. */
export async function readApart(file: TranscriptFile): Promise<Transcript> {
  const outcome = await readings.run('file', () => askReader(file));
  if (!outcome) throw tooCostly(file.name);
  if ('transcript' in outcome) return outcome.transcript;
  const { code, message, remedy } = outcome.problem;
  throw new ExplainedError(code, message, { remedy, fault: outcome.fault });
}

/** Null if the reader was ended while it read. */
function askReader({ name, bytes }: TranscriptFile): Promise<Outcome | null> {
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  const here = new URL('.', import.meta.url);
  const reader = fork(fileURLToPath(new URL('reader-process.ts', here)), {
    // Not the user's folder, whose tsconfig.json tsx would pick up.
    cwd: fileURLToPath(here),
    env: childEnvironment(),
    // Below the limit, so that garbage is collected before it counts.
    execArgv: [`--max-old-space-size=${(LIMITS.readingBytes * 0.75) / 2 ** 20}`, '--import', loader],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  return new Promise((resolve, reject) => {
    let started = false;
    reader.on('error', reject);
    reader.on('message', (message: Outcome | 'ready') => {
      started = true;
      if (message === 'ready') return void reader.send({ name, bytes });
      resolve(message);
      reader.kill();
    });
    reader.on('close', () => (started ? resolve(null) : reject(new Error('The transcript reader did not start.'))));
  });
}
