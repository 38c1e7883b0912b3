import { expect } from '@playwright/test';
import { apiClient } from '../support/api-client.js';
import { test } from './support/fixtures.js';
import { TRANSCRIPT } from './support/library-run.js';

const TABS = 8;

test.use({ viewport: { width: 900, height: 600 }, contextOptions: { reducedMotion: 'reduce' } });

// A browser allows six connections to one origin, so a stream for each tab would leave two of them unable to load.
test('eight tabs on one run all load, can act, and see every change', async ({ context, link }) => {
  const { origin, hash } = new URL(link);
  const api = apiClient({ url: origin, token: hash.replace('#token=', '') });
  const run = await api.createRun(TRANSCRIPT);
  const rowOf = (tab, text) => tab.locator('tr.row', { hasText: text });
  const tabs = [];
  while (tabs.length < TABS) {
    const tab = await context.newPage();
    await tab.goto(`${origin}/?run=${run}&stage=meet${hash}`);
    await expect(rowOf(tab, 'Get a card')).toBeVisible();
    tabs.push(tab);
  }

  const last = tabs.at(-1);
  await last.getByRole('button', { name: 'Edit R1' }).click();
  await last.getByRole('textbox', { name: 'Edit R1' }).fill('Show the opening hours');
  await last.keyboard.press('Enter');
  for (const tab of tabs) await expect(rowOf(tab, 'Show the opening hours')).toHaveCount(1);

  // The first tabs hold the streams, which the others take over.
  for (const tab of tabs.splice(0, TABS / 2)) await tab.close();
  await api.json('POST', `/api/runs/${run}/edits`, { action: 'add', text: 'Show the address' });
  for (const tab of tabs) await expect(rowOf(tab, 'Show the address')).toHaveCount(1);
});
