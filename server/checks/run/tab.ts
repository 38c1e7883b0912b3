import type { Browser, BrowserContext, Page, Request } from 'playwright-core';
import { ExplainedError, messageOf } from '../../errors.ts';
import type { PageContent } from '../observation.ts';
import { findRegions } from './find-regions.ts';
import { findVisibility } from './find-visibility.ts';
import { readContent } from './read-content.ts';

const LOAD_TIMEOUT = 20_000;
/** A page that polls never comes to rest, so waiting for it has to end. */
const SETTLE_TIMEOUT = 5_000;

/** Runs `use` in a context of its own. With `onlyOrigin`, no request goes anywhere else. */
export async function withTab<T>(
  browser: Browser,
  onlyOrigin: string | null,
  use: (page: Page) => Promise<T>,
): Promise<T> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
    acceptDownloads: false,
  });
  // A script that never yields would hold `evaluate`, which has no timeout of its own.
  const watchdog = setTimeout(() => void context.close().catch(() => undefined), 3 * LOAD_TIMEOUT);
  try {
    context.setDefaultTimeout(LOAD_TIMEOUT);
    const page = await context.newPage();
    page.on('request', (request) => request.isNavigationRequest() && watchdog.refresh());
    if (onlyOrigin) await confine(context, page, onlyOrigin);
    return await use(page);
  } finally {
    clearTimeout(watchdog);
    await context.close().catch(() => undefined);
  }
}

/** Opens a page and waits for it to come to rest. `complete` is false if its own scripts or data did not arrive. */
export async function openPage(page: Page, url: string): Promise<{ status: number; html: boolean; complete: boolean }> {
  const pending = new Set<Request>();
  let broken = false;
  const feeds = (request: Request): boolean => ['script', 'fetch', 'xhr'].includes(request.resourceType());
  const own = (request: Request): boolean => feeds(request) && new URL(request.url()).origin === new URL(url).origin;
  // Leaving first makes a change of fragment a real load, and ends the requests of the page before.
  if (page.url() !== 'about:blank') await page.goto('about:blank');
  const onRequest = (request: Request): void => void (feeds(request) && pending.add(request));
  const onEnd = (request: Request): void => {
    pending.delete(request);
    broken ||= own(request) && !request.existingResponse()?.ok();
  };
  page.on('request', onRequest).on('requestfinished', onEnd).on('requestfailed', onEnd);
  try {
    const response = await page.goto(url).catch((cause: unknown) => {
      throw unreachable(url, /net::\w+/.exec(messageOf(cause))?.[0] ?? messageOf(cause).split('\n')[0] ?? '', cause);
    });
    const deadline = Date.now() + SETTLE_TIMEOUT;
    let settled = false;
    while (!settled && Date.now() < deadline) {
      const idle = pending.size === 0;
      settled = (await inPage<boolean>(page, `(${isAtRest.toString()})()`)) && idle && pending.size === 0;
    }
    const html = /html/.test(response?.headers()['content-type'] ?? 'html');
    return { status: response?.status() ?? 200, html, complete: settled && !broken };
  } finally {
    page.off('request', onRequest).off('requestfinished', onEnd).off('requestfailed', onEnd);
  }
}

export function readPage(page: Page): Promise<PageContent> {
  return inPage(page, `(${readContent.toString()})((${findRegions.toString()})(), ${findVisibility.toString()})`);
}

export function unreachable(url: string, reason: string, cause?: unknown): ExplainedError {
  return new ExplainedError('site-unreachable', `Could not open ${url}: ${reason}.`, {
    remedy: 'Check the address and that the site is running, then verify again.',
    fault: 'unavailable',
    cause,
  });
}

/** tsx wraps inner functions in calls to a `__name` helper, which the page does not have. */
function inPage<T>(page: Page, expression: string): Promise<T> {
  return page.evaluate<T>(`((__name) => ${expression})((target) => target)`);
}

async function isAtRest(): Promise<boolean> {
  const before = document.documentElement.textContent;
  for (const animation of document.getAnimations()) {
    if (animation.playbackRate !== 0 && animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
  }
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const text = document.querySelector('body')?.innerText.trim();
  const loading = text === '' || /^loading\b.{0,20}$/im.test(text ?? '') || document.querySelector('[aria-busy=true]');
  return !loading && before === document.documentElement.textContent;
}

async function confine(context: BrowserContext, page: Page, origin: string): Promise<void> {
  const foreign = (url: URL): boolean =>
    /^(http|ws)/.test(url.protocol) && url.origin.replace(/^ws/, 'http') !== origin;
  await context.route(foreign, (route) => route.abort('blockedbyclient'));
  await context.routeWebSocket(foreign, (socket) => socket.close());
  // Playwright's routes are not asked about redirects; the browser's own interception is.
  const session = await context.newCDPSession(page);
  session.on('Fetch.requestPaused', ({ requestId, request }) => {
    const answer = foreign(new URL(request.url))
      ? session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' })
      : session.send('Fetch.continueRequest', { requestId });
    answer.catch(() => undefined);
  });
  await session.send('Fetch.enable');
}
