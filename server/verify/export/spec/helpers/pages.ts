import { expect, type Page, type Request } from '@playwright/test';
import { bare } from '../../../../checks/phrases.ts';
import { test, Unclear } from './fixture.ts';
import { NoRegion } from './locators.ts';

const pendingRequests = new WeakMap<Page, Set<Request>>();

export function trackRequests(page: Page): Page {
  const pending = new Set<Request>();
  pendingRequests.set(page, pending);
  return page
    .on('request', (request) => /^(script|fetch|xhr)$/.test(request.resourceType()) && pending.add(request))
    .on('requestfinished', (request) => pending.delete(request))
    .on('requestfailed', (request) => pending.delete(request));
}

/** Waits for a page's data and text, since anything is absent from a page that is still loading. */
export async function settle(page: Page): Promise<void> {
  // A page that polls never comes to rest.
  for (const deadline = Date.now() + 5000; Date.now() < deadline;) {
    const idle = !pendingRequests.get(page)?.size;
    await page.waitForLoadState();
    const resting = await page
      .evaluate(async () => {
        const before = document.body.innerText;
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return before.trim() !== '' && before === document.body.innerText && !/^loading\b.{0,20}$/im.test(before);
      })
      .catch(() => false);
    if (idle && resting && !pendingRequests.get(page)?.size) return;
  }
}

export async function open(page: Page, path: string): Promise<void> {
  const response = await page.goto(path === '/' ? '' : path);
  expect(response?.status() ?? 200, `The status of ${path}`).toBeLessThan(400);
  await settle(page);
}

/** Opens the site's pages one by one, following its own links. */
async function* eachPage(page: Page): AsyncGenerator<string> {
  const skipped = /\.(?!html?$|php$|aspx?$)[a-z]\w{1,3}$|\b(log-?out|sign-?out|delete|unsubscribe)\b/i;
  const keyOf = (url: string): string => url.replace(/#(?!!?\/).*$/, '').replace(/\/index\.html?(?=$|[?#])/, '/');
  await open(page, '');
  const { origin } = new URL(page.url());
  const urls = [keyOf(page.url())];
  for (const [index, url] of urls.entries()) {
    if (index >= 30) throw new Unclear(`Some linked pages were not read, such as ${url}.`);
    if (index > 0) {
      const response = await page.goto(url);
      const status = response?.status() ?? 200;
      if (status === 404 || status === 410 || new URL(page.url()).origin !== origin) continue;
      if (status >= 400) throw new Unclear(`${url} answered with status ${status}.`);
      await settle(page);
    }
    const links = await page.evaluate(() =>
      [...document.links].filter((link) => !link.hasAttribute('download')).map((link) => link.href),
    );
    for (const link of links.map(keyOf)) {
      if (link.startsWith(`${origin}/`) && !skipped.test(new URL(link).pathname) && !urls.includes(link))
        urls.push(link);
    }
    yield url;
  }
}

/** Opens the one page that the site calls by this name, in its address or in a link to it. */
export async function openNamed(page: Page, name: string): Promise<void> {
  const short = (label: string): string => bare(label.trim().replace(/^(our|the)[ -]|[ -]us$/gi, '')).replace(/s$/, '');
  if (short(name) === 'home') return open(page, '');
  const paths = new Set<string>();
  for await (const url of eachPage(page)) {
    const links = await page.evaluate(() => [...document.links].map((link) => [link.href, link.textContent] as const));
    for (const [href, label] of links) {
      if (!href.startsWith(new URL('/', url).href) || /#(?!!?\/)/.test(href)) continue;
      const slug = /([^/]*?)(\.\w+)?\/?$/.exec(href)?.[1] ?? '';
      if (short(label) === short(name) || short(slug) === short(name)) paths.add(href);
    }
    if (paths.size > 0) break;
  }
  const [path, other] = paths;
  if (!path || other) throw new Unclear(`No single page is called ${name}.`);
  await open(page, path);
}

/** Opens the first page that has something. If none has, it opens the first where it could have been. */
export async function openPageWith(page: Page, has: () => Promise<unknown>): Promise<void> {
  let likeliest = '';
  for await (const url of eachPage(page)) {
    try {
      if (await has()) return;
      likeliest ||= url;
    } catch (error) {
      if (!(error instanceof NoRegion)) throw error;
    }
  }
  await open(page, likeliest);
}

/** With `whereFound`, pages that lack the region do not count, so long as one has it. */
export async function onEveryPage(page: Page, look: () => Promise<void>, { whereFound = false } = {}): Promise<void> {
  const doubts: Unclear[] = [];
  let held = false;
  for await (const url of eachPage(page)) {
    try {
      await test.step(url, look);
      held = true;
    } catch (error) {
      if (!(error instanceof Unclear)) throw error;
      doubts.push(error);
    }
  }
  const doubt = doubts.find((error) => !(held && whereFound && error instanceof NoRegion));
  if (doubt) throw doubt;
}
