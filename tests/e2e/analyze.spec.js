import { expect } from '@playwright/test';
import { test } from './support/fixtures.js';

test('analyzes what was skipped, shows the evidence, and lets the user overrule a verdict', async ({ page, link }) => {
  const button = (name) => page.getByRole('main').getByRole('button', { name });
  const row = page.locator('tr.row', { hasText: 'Fresh from the oven' });

  await page.goto(link);
  await button('Try the example').click();
  await button(/^Analyze \d+ requirements/).click();
  await button('Toggle All').click();
  await row.getByRole('checkbox').check();
  await button(/^Analyze Gaps\s*1$/).click();
  await expect(button(/^Dispatch\s*1$/)).toBeVisible();

  await row.getByRole('button').click();
  await expect(page.locator('.excerpt a').first()).toHaveAttribute('href', /^vscode:\/\/file\/.+:\d+$/);
  await button('Overrule verdict').click();
  await page.getByLabel('Note (optional)').fill('Done in the CMS');
  await button('Save verdict').click();
  await expect(row).toContainText('Your verdict. The engine said Gap Found.');
  await expect(button(/^Dispatch/)).toBeHidden();

  await page.reload();
  await row.getByRole('button').click();
  await expect(page.locator('.details')).toContainText('Done in the CMS');
  await button('Take back').click();
  await expect(button(/^Dispatch\s*1$/)).toBeVisible();

  await button(/^Skipped/).click();
  await expect(page.getByRole('list', { name: 'Progress' })).toContainText(/(\d+) of \1 analyzed/);
});
