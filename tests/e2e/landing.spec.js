import { expect } from '@playwright/test';
import { tempFolder, tempRepo } from '../support/folders.js';
import { test } from './support/fixtures.js';

const TRANSCRIPT = 'Ana: We need to change "Sign up" to "Join us" on the home page.\nBen: Agreed.';
const SITE = { 'index.html': '<!doctype html><title>Shop</title><button>Sign up</button>' };

test('explains bad input in place, keeps what was typed, and starts once it is mended', async ({ page, link }) => {
  const start = page.getByRole('button', { name: 'Find the requirements' });
  const problem = page.getByRole('alert');
  const choose = (name, bytes) =>
    page.getByLabel('Transcript file').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(bytes) });
  const repository = page.getByRole('textbox', { name: 'Repository' });

  await page.goto(link);
  await start.click();
  await expect(problem).toContainText('No transcript is chosen.');

  await choose('nothing.vtt', []);
  await start.click();
  await expect(problem).toContainText(/empty/i);

  await choose('picture.txt', [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 1, 2, 0, 0]);
  await start.click();
  await expect(problem).toContainText('picture.txt');

  await page.getByText('Paste', { exact: true }).click();
  await page.getByLabel('Transcript text').fill(TRANSCRIPT);
  await repository.fill(tempFolder());
  await start.click();
  await expect(problem).toContainText(/not .*git repository/i);
  await expect(page.getByLabel('Transcript text')).toHaveValue(TRANSCRIPT);

  await repository.fill(tempRepo(SITE));
  await start.click();
  await expect(page.locator('tr.row')).toContainText('Join us');
});

test('asks for a repository when a run has none, and lists the run afterwards', async ({ page, link }) => {
  await page.goto(link);
  await page.getByText('Paste', { exact: true }).click();
  await page.getByLabel('Transcript text').fill(TRANSCRIPT);
  await page.getByRole('button', { name: 'Find the requirements' }).click();
  await page.getByRole('button', { name: 'Analyze 1 requirement' }).click();
  await page.getByRole('textbox', { name: 'Repository' }).fill(tempRepo(SITE));
  await page.getByRole('button', { name: 'Use this repository' }).click();
  await page.getByRole('button', { name: /^Analyze Gaps/ }).click();
  await expect(page.locator('tr.row')).toContainText('Gap Found');

  await page.getByRole('button', { name: 'New run' }).click();
  await expect(page.getByRole('region', { name: 'Past runs' }).getByRole('link')).toContainText('1 requirement');
});

test('takes a dropped file, says when it holds no requirement, and goes Back to the start', async ({ page, link }) => {
  await page.goto(link);
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new globalThis.DataTransfer();
    dropped.items.add(new File(['Ana: Nice weather.\nBen: Yes, lovely.'], 'chat.txt'));
    return dropped;
  });
  await expect(page.getByText('Drop a transcript')).toBeVisible();
  await page.getByText('Drop a transcript').dispatchEvent('drop', { dataTransfer });
  await page.getByRole('button', { name: 'Find the requirements' }).click();
  await expect(page.getByText('No requirements were found in this meeting')).toBeVisible();

  await page.goBack();
  await expect(page.getByRole('region', { name: 'Past runs' }).getByRole('link')).toContainText('0 requirements');
});

test('asks for the link without a token, and says when a run is unknown', async ({ page, link }) => {
  await page.goto(`${new URL(link).origin}/?run=nowhere`);
  await expect(page.getByRole('heading', { name: 'Open Meetloop with its link' })).toBeVisible();
  await page.getByLabel('paste it here').fill(link);
  await page.getByRole('button', { name: 'Connect' }).click();
  await expect(page.getByRole('heading', { name: 'This run could not be opened' })).toBeVisible();
});

test('shows the first screen before anything is installed', async ({ page, link }) => {
  await page.route('**/vendor/**', (route) => route.fulfill({ status: 404 }));
  await page.goto(link);
  await expect(page.getByRole('button', { name: 'Try the example' })).toBeVisible();
});
