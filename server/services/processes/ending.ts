export interface Ending {
  /** Null when a signal ended it. */
  exitCode: number | null;
  /** The end of its output. */
  tail: string;
}

/** Words that follow a command's name. */
export function howItEnded(exitCode: number | null): string {
  return exitCode === null ? 'was killed' : `ended with exit code ${exitCode}`;
}
