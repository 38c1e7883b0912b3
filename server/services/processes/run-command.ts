import { inPieces } from './in-pieces.ts';
import { startProcess, type Ending, type ProcessOptions } from './start-process.ts';

export interface CommandOptions extends Omit<ProcessOptions, 'onStdout'> {
  input?: string;
}

/** Runs a command to its end. When `signal` fires, throws its reason, but only once the whole tree is gone. */
export async function runCommand({ input = '', onOutput, ...options }: CommandOptions): Promise<Ending> {
  const output = inPieces((text) => onOutput?.(text));
  const { stdin, ended } = await startProcess({ ...options, onOutput: output.add });
  stdin.end(input);
  const ending = await ended;
  output.flush();
  options.signal.throwIfAborted();
  return ending;
}
