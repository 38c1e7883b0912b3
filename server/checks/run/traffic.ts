import type { Page, Request } from 'playwright-core';

/** What a tab has asked for, and how that went. */
export interface Traffic {
  pending: Set<Request>;
  /** The present document's own scripts, styles or data did not arrive. */
  broken: boolean;
  /** The server has no such data as the page asked for. Often it was optional, but it may have held content. */
  lacksData: boolean;
  status: number;
  html: boolean;
  /** The server sent the tab on from the address that it asked for. */
  redirected: boolean;
  openedTab: boolean;
  errors: Set<string>;
}

const MAX_ERRORS = 20;
const watched = new WeakMap<Page, Traffic>();

/** Watching starts at the first call for a tab. */
export function trafficOf(page: Page): Traffic {
  const traffic = watched.get(page) ?? watch(page);
  watched.set(page, traffic);
  return traffic;
}

function watch(page: Page): Traffic {
  const traffic: Traffic = {
    pending: new Set(),
    broken: false,
    lacksData: false,
    status: 200,
    html: true,
    redirected: false,
    openedTab: false,
    errors: new Set(),
  };
  const isDocument = (request: Request): boolean => request.isNavigationRequest() && !request.frame().parentFrame();
  const note = (message: string): void => {
    if (traffic.errors.size < MAX_ERRORS) traffic.errors.add(message.slice(0, 500));
  };
  const onEnd = (request: Request): void => {
    if (!traffic.pending.delete(request) || isDocument(request)) return;
    if (originOf(request.url()) !== originOf(page.url()) || !wentWrong(request)) return;
    const isData = ['fetch', 'xhr'].includes(request.resourceType());
    if (isData && request.existingResponse()?.status() === 404) traffic.lacksData = true;
    else traffic.broken = true;
  };

  page.on('request', (request) => {
    if (isDocument(request) || ['script', 'stylesheet', 'fetch', 'xhr'].includes(request.resourceType()))
      traffic.pending.add(request);
  });
  page.on('response', (response) => {
    const request = response.request();
    if (!isDocument(request)) return;
    Object.assign(traffic, {
      pending: new Set([request]),
      broken: false,
      lacksData: false,
      status: response.status(),
      html: /html/.test(response.headers()['content-type'] ?? 'html'),
      redirected: request.redirectedFrom() !== null,
    });
  });
  page.on('requestfinished', onEnd).on('requestfailed', onEnd);
  page.on('pageerror', (error) => note(error.message));
  page.on('console', (message) => {
    // Neither what the checker blocked nor the browser's own guess at an icon is the site's fault.
    const ours = message.text().includes('BLOCKED_BY_CLIENT') || message.location().url.endsWith('/favicon.ico');
    if (message.type() === 'error' && !ours) note(message.text());
  });
  page.on('dialog', (dialog) => void dialog.accept().catch(() => undefined));
  page.on('popup', (popup) => {
    traffic.openedTab = true;
    popup.close().catch(() => undefined);
  });
  return traffic;
}

/** A form that is refused with a 4xx has had its answer. */
function wentWrong(request: Request): boolean {
  const status = request.existingResponse()?.status();
  if (status === undefined) return true;
  return status >= (request.method() === 'GET' ? 400 : 500);
}

function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : '';
}
