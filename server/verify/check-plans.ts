import type { Plan } from '../../types/checks.js';
import type { Result } from '../../types/records.js';
import type { Site } from '../checks/plan-missing.ts';
import { openChecker } from '../checks/run/checker.ts';
import { reportUnexpected, toProblem } from '../errors.ts';
import { eachRow } from '../runs/each-row.ts';

export type Checked = Pick<Result, 'verdict' | 'details' | 'checks' | 'screenshot' | 'consoleErrors' | 'error'>;

export interface Checking {
  site: Site;
  screenshotFolder: string;
  concurrency: number;
  signal: AbortSignal;
}

/** Works on plans side by side in one browser. A crash in one plan's `check` is that plan's `review`. */
export async function checkPlans<Outcome>(
  plans: Plan[],
  { site, screenshotFolder, concurrency, signal }: Checking,
  work: (plan: Plan, check: () => Promise<Checked>) => Promise<Outcome>,
): Promise<Outcome[]> {
  const checker = await openChecker({ ...site, screenshotFolder, signal });
  const check = async (plan: Plan): Promise<Checked> => {
    const checked = await checker.check(plan).catch((error: unknown) => crashed(plan, error, signal));
    signal.throwIfAborted();
    return checked;
  };
  try {
    return await eachRow(plans, { concurrency, signal }, (plan) => work(plan, () => check(plan)));
  } finally {
    await checker.close();
  }
}

function crashed({ id }: Plan, cause: unknown, signal: AbortSignal): Checked {
  if (!signal.aborted) reportUnexpected(cause);
  const error = toProblem(cause);
  const details = `${id} was not checked. ${error.message}`;
  return { verdict: 'review', details, checks: [], screenshot: null, consoleErrors: [], error };
}
