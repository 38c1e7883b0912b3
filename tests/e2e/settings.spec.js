import { expect } from '@playwright/test';
import { startModelServer } from '../support/model-server.js';
import { test } from './support/fixtures.js';

let model;
test.beforeAll(async () => {
  model = await startModelServer();
});
test.afterAll(() => model.stop());

test('tests and saves a model, then returns to the chosen transcript', async ({ page, link }) => {
  const section = page.getByRole('region', { name: 'Model' });
  const destination = `${new URL(model.settings.baseUrl).host}, a server on this machine`;

  await page.goto(link);
  await page
    .getByLabel('Transcript file')
    .setInputFiles({ name: 'review.txt', mimeType: 'text/plain', buffer: Buffer.from('Ana: Hello.') });
  await page.getByRole('link', { name: 'Change in Settings' }).click();
  await expect(page).toHaveURL(/settings=model/);

  await section.getByLabel('Engine').selectOption('OpenAI-compatible');
  await section.getByLabel('Base URL').fill(model.settings.baseUrl);
  await section.getByLabel('Model name').fill('scripted');
  await expect(section).toContainText(destination);

  model.script({ status: 401 });
  await section.getByRole('button', { name: 'Test connection' }).click();
  await expect(section.getByRole('alert')).toContainText(/key/i);
  model.script({ answer: { ready: true } });
  await section.getByRole('button', { name: 'Test connection' }).click();
  await expect(section).toContainText(/answered in \d/);

  await section.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('region', { name: 'Status' })).toContainText(destination);

  await page.getByRole('button', { name: 'Back' }).click();
  await expect(page.getByText('review.txt')).toBeVisible();
  await expect(page.getByRole('form', { name: 'New run' })).toContainText(destination);
});
