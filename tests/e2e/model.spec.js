import { expect } from '@playwright/test';
import { startModelServer } from '../support/model-server.js';
import { test } from './support/fixtures.js';

const MEETING = Array.from(
  { length: 120 },
  (_, page) =>
    `${page % 2 ? 'Ana' : 'Ben, Jr'}: Please make page ${page} load faster, as customers keep on telling us.`,
).join('\n');

const nothingFound = { answer: { items: [], summary: 'A site review.' } };

let model;
test.beforeAll(async () => {
  model = await startModelServer();
});
test.afterAll(() => model.stop());

test('an unread part can be retried, and a fallback is stated wherever the engine is named', async ({ page, link }) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const settings = page.getByRole('region', { name: 'Model' });
  const card = page.locator('.meeting-card');

  await page.goto(link);
  await page.getByRole('link', { name: 'Change in Settings' }).click();
  await settings.getByLabel('Engine').selectOption('OpenAI-compatible');
  await settings.getByLabel('Base URL').fill(model.settings.baseUrl);
  await settings.getByLabel('Model name').fill('scripted');
  await settings.getByLabel('Context size').fill('4096');
  await settings.getByRole('button', { name: 'Save' }).click();
  await expect(settings).toContainText('Saved');
  await button('Back').click();

  model.script(nothingFound, { status: 400 }, nothingFound);
  await page
    .getByLabel('Transcript file')
    .setInputFiles({ name: 'review.txt', mimeType: 'text/plain', buffer: Buffer.from(MEETING) });
  await button('Find the requirements').click();
  await expect(card).toContainText('Scripted. Try again');
  await expect(card).toContainText('Ben, Jr · Ana');
  await expect(page.getByText('Transcript partly read')).toBeVisible();
  await card.getByRole('button', { name: 'Retry' }).click();
  await expect(page.getByText('Transcript read')).toBeVisible();

  model.script({ status: 401 });
  await button('Extract again').click();
  await expect(page.locator('#job-notice')).toContainText('Retry');
  await expect(card).toContainText('Extracted by scripted');

  await page.goto(link);
  await page
    .getByLabel('Transcript file')
    .setInputFiles({ name: 'review.txt', mimeType: 'text/plain', buffer: Buffer.from(MEETING) });
  await button('Find the requirements').click();
  await expect(card).toContainText('the built-in engine stood in');
  await button('Overview')
    .or(page.getByRole('link', { name: 'Overview' }))
    .click();
  await expect(page.getByRole('article', { name: 'Meet' })).toContainText('Engine: built-in');

  await page.getByRole('button', { name: /^Open Meet/ }).click();
  await page.locator('.quote-link').last().click();
  await expect(page.locator('[data-mark~="sought"]').first()).toBeInViewport();
  await expect(button('Requirements')).toBeInViewport({ ratio: 1 });
});
