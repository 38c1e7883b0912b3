import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { tempRepo } from '../support/folders.js';
import { scriptedAgent } from '../support/scripted-agent.js';
import { test } from './support/fixtures.js';

const home = (heading) => ({ 'index.html': `<!doctype html>\n<title>Bakery</title>\n<h1>${heading}</h1>\n` });
const TRANSCRIPT = 'Ana: Let\'s change the heading from "Our bread" to "Fresh bread".\nBen: Agreed.\n';

test('an agent’s change is allowed, read, sent back, accepted and merged', async ({ page, link }) => {
  const repo = tempRepo(home('Our bread'));
  const agent = scriptedAgent({
    steps: [{ ask: 'touch index.html', allowed: [{ write: home('FRESH bread') }] }],
    turns: [{ when: 'No capitals', steps: [{ write: home('Fresh bread') }] }],
  });
  const button = (name) => page.getByRole('main').getByRole('button', { name });
  const row = page.locator('tr.row');
  const change = page.getByRole('region', { name: 'Change for R1' });
  const onDisk = () => fs.readFileSync(path.join(repo, 'index.html'), 'utf8');

  const { origin, hash } = new URL(link);
  const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}` };
  await page.request.put(`${origin}/api/settings`, { headers, data: { settings: { agent: agent.settings } } });
  const data = { transcript: { name: 'review.txt', text: TRANSCRIPT }, repo };
  const run = await (await page.request.post(`${origin}/api/runs`, { headers, data })).json();
  await page.goto(`${origin}/?run=${run.id}&stage=meet${hash}`);

  await button(/^Analyze 1 requirement/).click();
  await button(/^Analyze Gaps/).click();
  await button(/^Dispatch\s*1/).click();
  await button(/^Dispatch Remaining/).click();
  await expect(page.getByText('touch index.html').first()).toBeVisible();
  await button('Allow once').click();

  await expect(row).toContainText('1 file changed');
  await row.locator('[data-control="expand"]').click();
  await expect(change.locator('ins')).toHaveText('FRESH');
  await button('Ask for changes').click();
  await page.getByLabel('What should be different?').fill('No capitals');
  await button('Send to the agent').click();
  await expect(change.locator('ins')).toHaveText('Fresh');
  await change.getByRole('button', { name: 'Accept' }).click();
  await expect(change).toContainText('Accepted');

  await button(/^Done$/).click();
  await button('Merge into main').click();
  expect(onDisk()).toContain('Our bread');
  await page.getByRole('dialog').getByRole('button', { name: 'Merge' }).click();
  await expect(page.getByRole('region', { name: 'Land' })).toContainText(/Merged \w+ into main/);
  expect(onDisk()).toContain('Fresh bread');
});
