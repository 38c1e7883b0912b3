import { reportUnexpected } from '../errors.ts';
import type { JobRunner } from '../runs/jobs.ts';
import type { Previews } from '../runs/previews.ts';

const EVERY_MS = 1000;

/**
 * Recovers now and then every second: another process on this data folder can die at any time, and a full disk can
 * get room. A failure stops nothing, so runs can be read meanwhile. Returns the way to stop.
 */
export async function keepRecovering(jobs: JobRunner, previews: Previews): Promise<() => Promise<void>> {
  let round: Promise<void> | undefined;
  const recover = (): Promise<void> =>
    (round ??= jobs
      .recover()
      .then(() => previews.recover())
      .catch(reportUnexpected)
      .finally(() => (round = undefined)));
  await recover();
  const timer = setInterval(() => void recover(), EVERY_MS).unref();
  return async () => {
    clearInterval(timer);
    await round;
  };
}
