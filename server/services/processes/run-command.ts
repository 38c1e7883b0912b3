import type { Ending } from './ending.ts';
import { startProcess, type ProcessOptions } from './start-process.ts';

/** Runs a command to its end. When `signal` fires, throws its reason, but only once the whole tree is gone. */
export async function runCommand({ input = '', ...options }: ProcessOptions & { input?: string }): Promise<Ending> {
  const { stdin, ended } = await startProcess(options);
  stdin.end(input);
  const ending = await ended;
  options.signal.throwIfAborted();
  return ending;
}
