import { expect } from '@playwright/test';
import { test } from './support/fixtures.js';

test('a review of the example survives a reload and a second extraction', async ({ page, link }) => {
  const button = (name) => page.getByRole('main').getByRole('button', { name, exact: true });
  const row = (text) => page.locator('tr.row', { hasText: text });
  const transcript = page.getByRole('region', { name: 'Transcript' });
  const write = async (label, text) => {
    const field = page.getByRole('textbox', { name: label });
    await expect(field).toBeFocused();
    await field.fill(text);
    await field.press('Enter');
    await expect(field).toBeHidden();
  };

  await page.goto(link);
  await button('Try the example').click();
  await expect(button('Extract again')).toBeEnabled();
  await page.locator('.quote-link').last().click();
  await expect(transcript.locator('[data-mark~="sought"]').first()).toBeInViewport();

  await transcript.locator('[data-mark~="sought"]').first().selectText();
  await button('Add as requirement').click();
  await write('New requirement', 'Greet every visitor');
  await expect(row('Greet every visitor')).toContainText('Added by a person');

  await button('Edit R1').click();
  await write('Edit R1', 'Say it my way');
  await expect(button('Edit R1')).toBeFocused();

  await button('Select').click();
  await page.getByRole('checkbox', { name: 'Select R2', exact: true }).check();
  await page.getByRole('checkbox', { name: 'Select R3', exact: true }).check();
  await button('Merge 2 requirements').click();
  await write('Merge R2, R3 into R2', 'Both at once');
  await expect(row('Merged into R2')).toBeVisible();

  await page.reload();
  await expect(button('Undo: Merge R2, R3')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(button('Undo: Edit R1')).toBeVisible();
  await expect(row('Both at once')).toBeHidden();

  await button('Extract again').click();
  await expect(button('Undo')).toBeDisabled();
  await expect(row('Say it my way')).toContainText('Edited by a person');
  await expect(row('Greet every visitor')).toBeVisible();
});
