import PQueue from 'p-queue';
import type { Browser, Page } from 'playwright-core';
import type { CheckResult, Plan } from '../../../types/checks.js';
import type { Problem, Result } from '../../../types/records.js';
import { ExplainedError, messageOf, toProblem } from '../../errors.ts';
import { launchBrowser } from '../../services/browser/launch-browser.ts';
import { judgeCheck, type Finding } from '../judge/judge-check.ts';
import { judgePlan } from '../judge/judge-plan.ts';
import { findSubject } from '../judge/subject.ts';
import type { SeenSite } from '../observation.ts';
import { describeTarget } from '../sentence.ts';
import { checkSchema } from '../vocabulary.ts';
import { crawl } from './crawl.ts';
import { photograph } from './photograph.ts';
import { withTab } from './tab.ts';

export interface CheckerOptions {
  url: string;
  /** Blocks every other origin. */
  offline?: boolean;
  browserPath?: string;
  screenshotFolder: string;
  signal?: AbortSignal;
}

export type PlanToCheck = Pick<Plan, 'id' | 'checks' | 'uncovered'>;
export type Outcome = Pick<Result, 'verdict' | 'details' | 'checks' | 'screenshot' | 'error'>;

export interface Checker {
  /** Rejects only when cancelled. Any other trouble is a `review` with its `error`. */
  check(plan: PlanToCheck): Promise<Outcome>;
  close(): Promise<void>;
}

const TABS_AT_ONCE = 4;

/** Starts one browser for a site. The site is read once, and every plan is judged on that reading. */
export async function openChecker(options: CheckerOptions): Promise<Checker> {
  const { url, offline, browserPath, screenshotFolder, signal } = options;
  const origin = originOf(url);
  signal?.throwIfAborted();
  const browser: Browser = await launchBrowser(browserPath);
  const close = async (): Promise<void> => {
    signal?.removeEventListener('abort', onAbort);
    await browser.close();
  };
  const onAbort = (): void => void close().catch(() => undefined);
  signal?.addEventListener('abort', onAbort);
  if (signal?.aborted) await close();
  signal?.throwIfAborted();

  const queue = new PQueue({ concurrency: TABS_AT_ONCE });
  const inTab = <T>(use: (tab: Page) => Promise<T>): Promise<T> =>
    queue.add(() => withTab(browser, offline ? origin : null, use));
  let reading: Promise<SeenSite> | undefined;

  return {
    close,
    async check(plan: PlanToCheck): Promise<Outcome> {
      try {
        assertKnown(plan);
        const site = await (reading ??= inTab((tab) => crawl(tab, url)));
        return await inTab((tab) => checkPlan(plan, site, tab, screenshotFolder));
      } catch (error) {
        signal?.throwIfAborted();
        return notChecked(plan, explain(error));
      }
    },
  };
}

async function checkPlan(plan: PlanToCheck, site: SeenSite, tab: Page, folder: string): Promise<Outcome> {
  const checks: CheckResult[] = [];
  let unlocated: Finding | undefined;
  for (const check of plan.checks) {
    const finding = judgeCheck(check, site);
    if (finding.unlocated) unlocated ??= finding;
    checks.push({
      sentence: check.sentence,
      verdict: finding.verdict,
      expected: `${check.assertion.kind === 'present' ? 'The' : 'No'} ${describeTarget(check.assertion.target)}`,
      observed: finding.observed,
      screenshot: await photograph(tab, finding, folder, plan.id),
    });
  }
  const { verdict, details, screenshot } = judgePlan(checks, plan.uncovered);
  const remedy = 'Look at the page yourself, or reword the requirement to name the page and the exact wording.';
  return {
    verdict,
    details,
    checks,
    screenshot: screenshot ?? (await photograph(tab, findSubject(plan.uncovered.join(' '), site), folder, plan.id)),
    ...(verdict === 'review' &&
      unlocated && { error: { code: 'target-unclear', message: unlocated.observed, remedy } }),
  };
}

function notChecked(plan: PlanToCheck, error: Problem): Outcome {
  return {
    verdict: 'review',
    details: `${plan.id} was not checked. ${error.message}`,
    checks: [],
    screenshot: null,
    error,
  };
}

function explain(error: unknown): Problem {
  if (error instanceof ExplainedError) return toProblem(error);
  const message = `The browser stopped before it finished: ${messageOf(error).split('\n')[0] ?? ''}`;
  return { code: 'browser-failed', message, remedy: 'Verify again. If it happens again, run `meetloop doctor`.' };
}

function assertKnown(plan: PlanToCheck): void {
  if (plan.checks.every((check) => checkSchema.safeParse(check).success)) return;
  throw new ExplainedError('check-unknown', 'One of its checks is not in a form that this version can run.', {
    remedy: 'Analyze the requirement again to plan new checks.',
    fault: 'input',
  });
}

function originOf(url: string): string {
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return new URL(url).origin;
  throw new ExplainedError('url-invalid', `"${url}" is not a web address.`, {
    remedy: 'Give the full address of the site, starting with http:// or https://.',
    fault: 'input',
  });
}
