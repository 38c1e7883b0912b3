import type { Problem } from '../types/records.js';

/** Whose move it is. HTTP statuses and exit codes follow from it. */
export type Fault = 'input' | 'not-found' | 'conflict' | 'too-large' | 'unavailable' | 'work';

/** An error that a user can act on. Programs branch on `code`; people read the message and the remedy. */
export class ExplainedError extends Error {
  override name = 'ExplainedError';
  readonly code: string;
  readonly remedy: string;
  readonly fault: Fault;

  constructor(code: string, message: string, options: ErrorOptions & { remedy: string; fault?: Fault }) {
    super(message, options);
    this.code = code;
    this.remedy = options.remedy;
    this.fault = options.fault ?? 'work';
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ExplainedError) return { code: error.code, message: error.message, remedy: error.remedy };
  return {
    code: 'unexpected',
    message: messageOf(error),
    remedy: 'Try again. If it happens again, start Meetloop with MEETLOOP_DEBUG=1 and report what it prints.',
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** With MEETLOOP_DEBUG set, prints the stack of an error that nobody foresaw. */
export function reportUnexpected(error: unknown): void {
  if (process.env.MEETLOOP_DEBUG && !(error instanceof ExplainedError)) console.error(error);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

/** For a file that the user named. */
export function unreadableFile(file: string, cause: unknown): ExplainedError {
  const reason = FILE_FAULTS[codeOf(cause) ?? ''] ?? messageOf(cause);
  return new ExplainedError('file-unreadable', `Could not read ${file}: ${reason}.`, {
    remedy: 'Check the path, then try again.',
    fault: 'input',
    cause,
  });
}

/** For a request that cannot be met as things stand. */
export function conflict(code: string, message: string, remedy: string): ExplainedError {
  return new ExplainedError(code, message, { remedy, fault: 'conflict' });
}
