import { expect } from '@playwright/test';
import { HOSTS, test } from './support/fixtures.js';

const NEW_WORDING = 'Fresh from the oven';

for (const host of Object.keys(HOSTS)) {
  test.describe(`with the page on ${host}`, () => {
    test.use({ host, contextOptions: { reducedMotion: 'no-preference' } });

    test('takes the example from its meeting to a wording change that passes, across a reload', async ({
      page,
      link,
    }) => {
      const button = (name) => page.getByRole('main').getByRole('button', { name });
      const row = page.locator('tr.row', { hasText: NEW_WORDING });

      await page.goto(link);
      await button('Try the example').click();
      await expect(page.getByRole('heading', { name: 'Meet', exact: true })).toBeVisible();
      await expect(row).toBeVisible();

      await button(/^Analyze \d+ requirements/).click();
      await button(/^Analyze Gaps/).click();
      await expect(row).toContainText('Gap Found');

      await button(/^Dispatch\s*\d+/).click();
      await button(/^Dispatch Remaining/).click();
      await expect(row).not.toContainText('Not Sent');
      await page.reload();
      await expect(page.getByRole('heading', { name: 'Build', exact: true })).toBeVisible();
      await expect(row.locator('.chip')).toHaveText('Review');
      await expect(button(/^Done$/)).toBeEnabled();
      await button(/^Accept all/).click();
      await expect(row.locator('.chip')).toHaveText('Accepted');

      await button(/^Done$/).click();
      await button('Ship & Validate').click();
      await expect(row).toContainText('Pass');

      await page.getByRole('button', { name: 'Overview' }).click();
      await expect(page.getByRole('banner')).toContainText(/\d+ passed/);
      await button(/^Open Verify/).click();
      await expect(page.getByRole('dialog', { name: 'Verify' }).locator(row)).toContainText('Pass');
      await page.keyboard.press('Escape');
      await expect(button(/^Open Verify/)).toBeFocused();
    });
  });
}
