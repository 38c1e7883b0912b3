// The port between a deploy and whatever serves the site.
import type { Listening } from '../listen.ts';
import type { Ending } from '../processes/ending.ts';

export interface PreviewRequest {
  /** The run's folder, in a worktree of the commit to serve. */
  folder: string;
  /** Ends the start. A preview that has started ends only with `stop()`. */
  signal: AbortSignal;
  /** Takes what commands print. */
  print(text: string): void;
  /** Takes a sentence that the user should read. */
  notice(message: string): void;
}

export interface Preview extends Listening {
  /** It is served by something that Meetloop cannot stop, and that outlives it. */
  remote?: true;
  /** Settles when the process that serves it is gone. */
  ended?: Promise<Ending>;
}
