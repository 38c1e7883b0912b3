import fs from 'node:fs';
import { expect } from '@playwright/test';
import { escapeHtml } from '../../public/js/utils/dom.js';
import { ALL_AWKWARD, AWKWARD, AWKWARD_LINE } from '../support/awkward-text.js';
import { gitIn, tempRepo } from '../support/folders.js';
import { scriptedAgent } from '../support/scripted-agent.js';
import { test } from './support/fixtures.js';

const TAG = '<img src=x data-injected>';
const WORDING = `${TAG} [b](https://planted.test/) @octocat`;
const FILE = process.platform === 'win32' ? '[id] #1.html' : `${TAG} [a](javascript:b) #?\`\u202e.html`;
const TRANSCRIPT = JSON.stringify({
  title: `${TAG} ${AWKWARD['Markdown links']}`,
  turns: [
    { speaker: TAG, text: `Let's change the heading from "Our bread" to "${WORDING}".` },
    { speaker: '__proto__', text: 'Agreed.' },
    { speaker: 'constructor', text: ALL_AWKWARD },
  ],
});
const site = (heading) => `<!doctype html><meta charset="utf-8"><title>${escapeHtml(TAG)}</title>
<h1>${escapeHtml(heading)}</h1><!-- ${TAG} -->
<p>${escapeHtml(AWKWARD_LINE)}</p><a href="javascript:void 0">More</a>
<script>console.error(${JSON.stringify(TAG)})</script>
`;

/** Notes each planted element and stray link from the moment that it enters the page, however briefly. */
function watchPage() {
  const ALLOWED = /^(https?:\/\/(?!planted\.test)|vscode:\/\/file\/|blob:)/;
  addEventListener('securitypolicyviolation', ({ blockedURI }) => console.error(`Blocked: ${blockedURI}`));
  new MutationObserver(() => {
    for (const element of document.querySelectorAll('[data-injected], [onerror], body :is(script, iframe)'))
      console.error(`Injected: ${element.outerHTML}`);
    for (const { href, src } of document.querySelectorAll('a[href], img'))
      if (!ALLOWED.test(href ?? src)) console.error(`Stray address: ${href ?? src}`);
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['href', 'src'] });
}

test('awkward text stays text in all four stages, the trace and an opened archive', async ({ page, link }) => {
  const repo = tempRepo({ 'index.html': site('Our bread'), [FILE]: site('Our bread, and more') });
  gitIn(repo, 'remote', 'add', 'origin', 'https://forge.test/acme/site.git');
  const agent = scriptedAgent([
    { plan: [ALL_AWKWARD] },
    { tool: { title: ALL_AWKWARD, status: 'completed', locations: [{ path: ALL_AWKWARD }] } },
    {
      ask: { title: TAG, kind: 'execute', rawInput: { command: ALL_AWKWARD } },
      allowed: [{ write: { 'index.html': site(WORDING), [FILE]: site(AWKWARD['bidi controls']) } }],
    },
    { say: ALL_AWKWARD },
  ]);
  const main = page.getByRole('main');
  const button = (name) => main.getByRole('button', { name });
  const row = page.locator('tr.row').first();
  const expand = async () => {
    const toggle = row.locator('[data-control="expand"]');
    if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
  };
  const readDialog = async (opener, words) => {
    await opener.click();
    await expect(page.getByRole('dialog')).toContainText(words);
    await page.keyboard.press('Escape');
  };

  // The fixture fails the test on any error in the console.
  await page.addInitScript(watchPage);
  const { origin, hash } = new URL(link);
  const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}` };
  await page.request.put(`${origin}/api/settings`, { headers, data: { settings: { agent: agent.settings } } });
  const data = { transcript: { name: `${TAG}.json`, text: TRANSCRIPT }, repo };
  const run = await (await page.request.post(`${origin}/api/runs`, { headers, data })).json();
  await page.goto(`${origin}/?run=${run.id}&stage=meet${hash}`);
  await expect(row).toContainText(WORDING);
  await expect(main).toContainText('onerror=alert(1)');

  await button(/^Analyze \d+ requirement/).click();
  await button(/^Analyze Gaps/).click();
  await expect(button(/^Dispatch\s*1/)).toBeEnabled();
  await expand();
  await expect(main.locator('.excerpt pre').first()).toContainText(TAG);
  await expect(main.locator('a[href^="vscode://file/"]').first()).toBeVisible();
  await expect(main.locator('a[href^="https://forge.test/acme/site/blob/"]').first()).toBeVisible();

  await button(/^Dispatch\s*1/).click();
  await button(/^Dispatch Remaining/).click();
  await expect(main.locator('.permission code').first()).toContainText('a\ufffdgnp.');
  await button('Allow once').click();
  await expect(row).toContainText('2 files changed');
  await expand();
  await expect(page.getByRole('region', { name: 'Change for R1' })).toContainText('a\ufffdgnp.');
  await readDialog(row.locator('.issue-link'), WORDING);
  await button(/^Accept all/).click();
  await expect(row.locator('.chip')).toHaveText('Accepted');

  await button(/^Done$/).click();
  await button('Ship & Validate').click();
  await expect(row.locator('.chip').first()).toHaveText(/Pass|Fail|Review/);
  await expand();
  await expect(page.getByRole('img', { name: /^Screenshot for/ }).first()).toBeVisible();
  await readDialog(button('Show the whole trace'), WORDING);

  const downloading = page.waitForEvent('download');
  await page.locator('summary:visible', { hasText: 'Export' }).click();
  await button(/^Whole run/).click();
  const archive = fs.readFileSync(await (await downloading).path(), 'utf8');
  // A file from someone else can say anything where the server would put an address.
  const forged = archive.replace(/"url":"[^"]*"/g, '"url":"javascript:alert(1)"');
  expect(forged).not.toBe(archive);

  await page.goto(origin);
  await expect(page.locator('.past-run')).toContainText(TAG);
  const opening = page.getByRole('button', { name: 'Open an exported run' }).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opening]);
  await chooser.setFiles({ name: `${TAG}.json`, mimeType: 'application/json', buffer: Buffer.from(forged) });
  await expect(page.getByText('Read-only copy.')).toBeVisible();
  for (const name of ['Meet', 'Analyze', 'Build', 'Verify']) {
    await page.getByRole('navigation', { name: 'Stages' }).getByRole('button', { name }).click();
    await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
    await expect(row).toContainText(WORDING);
    if (name !== 'Meet') await expand();
  }
  await readDialog(button('Show the whole trace'), WORDING);
});
