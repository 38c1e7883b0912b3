import PQueue from 'p-queue';
import type { Browser, Page } from 'playwright-core';
import type { Check, Pages } from '../../../types/checks.js';
import { ExplainedError } from '../../errors.ts';
import { launchBrowser } from '../../services/browser/launch-browser.ts';
import { openPage, unreachable, withTab } from '../run/tab.ts';
import { viewPage, type PageView } from './page-view.ts';

export type { PageNode, PageView } from './page-view.ts';

export interface ExplorerOptions {
  url: string;
  /** Blocks every other origin. */
  offline?: boolean;
  browserPath?: string;
  storageState?: string;
  signal?: AbortSignal;
}

export interface Explorer {
  /** The page after these steps; `site` and `every` open the first page. Rejects if a step cannot be taken. */
  look(steps: Check['steps']): Promise<PageView>;
  close(): Promise<void>;
}

const TABS_AT_ONCE = 3;

/** Lets a planner see a site. The browser starts at the first look, and each look is taken once. */
export function openExplorer(options: ExplorerOptions): Promise<Explorer> {
  const { url, offline, browserPath, signal } = options;
  const queue = new PQueue({ concurrency: TABS_AT_ONCE });
  const views = new Map<string, Promise<PageView>>();
  let browser: Promise<Browser> | undefined;
  let closed = false;

  async function close(): Promise<void> {
    closed = true;
    signal?.removeEventListener('abort', onAbort);
    await (await browser?.catch(() => undefined))?.close();
  }
  const onAbort = (): void => void close().catch(() => undefined);
  signal?.addEventListener('abort', onAbort);

  async function addressOf(pages: Pages): Promise<string> {
    if (pages.kind === 'path') return new URL(pages.path, url).href;
    if (pages.kind !== 'named' || /^home$/i.test(pages.name)) return url;
    const { links } = await look([{ kind: 'open', pages: { kind: 'site' } }]);
    const link = links.find(({ name }) => name.toLowerCase() === pages.name.toLowerCase());
    if (!link) throw unreachable(`the ${pages.name} page`, 'the first page has no link of that name');
    return new URL(link.path, url).href;
  }

  async function visit([open, ...steps]: Check['steps']): Promise<PageView> {
    if (steps.length > 0) throw unreachable(url, 'only opening a page is supported');
    const address = await addressOf(open.pages);
    assertOnSite(address, url);
    const view = async (page: Page): Promise<PageView> => {
      const { status, html } = await openPage(page, address);
      if (status >= 400) throw unreachable(address, `it answered with status ${status}`);
      if (!html) throw unreachable(address, 'it is not a web page');
      assertOnSite(page.url(), url);
      return viewPage(page);
    };
    return queue.add(async () => {
      signal?.throwIfAborted();
      if (closed) throw unreachable(url, 'the browser was closed');
      return withTab(await (browser ??= launchBrowser(browserPath)), offline ? new URL(url).origin : null, view);
    });
  }

  function look(steps: Check['steps']): Promise<PageView> {
    const key = JSON.stringify(steps);
    const view =
      views.get(key) ??
      visit(steps).catch((error: unknown) => {
        signal?.throwIfAborted();
        throw error;
      });
    views.set(key, view);
    return view;
  }
  return Promise.resolve({ look, close });
}

function assertOnSite(address: string, url: string): void {
  if (new URL(address).origin === new URL(url).origin) return;
  throw new ExplainedError('site-left', `The page leads away from ${new URL(url).origin}.`, {
    remedy: 'Give the address at which the site really is. If it asks to sign in, save a signed-in state in Settings.',
    fault: 'input',
  });
}
