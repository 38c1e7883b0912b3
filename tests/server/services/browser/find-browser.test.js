import { expect, test, vi } from 'vitest';
import { browserAvailability, findBrowser } from '../../../../server/services/browser/find-browser.ts';
import { tempFolder } from '../../../support/folders.js';
import { fakeMachine } from './fake-machine.js';

test('prefers the configured browser to an installed one', () => {
  expect(findBrowser('/opt/mine', fakeMachine(['/opt/mine', '/usr/bin/chromium']))).toBe('/opt/mine');
});

test('says that a configured path is wrong instead of using another browser', () => {
  expect(browserAvailability('/opt/typo', fakeMachine(['/usr/bin/chromium']))).toEqual({
    available: false,
    hint: expect.stringContaining('/opt/typo'),
  });
});

test('does not take a folder for a browser', () => {
  expect(findBrowser(tempFolder())).toBeNull();
});

test.each([
  ['linux', { PATH: '/home/ada/bin' }, '/home/ada/bin/microsoft-edge'],
  ['linux', {}, '/opt/google/chrome/chrome'],
  ['darwin', { HOME: '/Users/ada' }, '/Users/ada/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['win32', { 'PROGRAMFILES(X86)': 'C:\\Apps' }, 'C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe'],
  ['win32', { PATH: 'C:\\Windows;D:\\Tools' }, 'D:\\Tools\\chrome.exe'],
])('finds an installed browser on %s with %j, without loading Playwright', (platform, env, file) => {
  const playwrightBrowser = vi.fn();
  expect(findBrowser(undefined, fakeMachine([file], { platform, env, playwrightBrowser }))).toBe(file);
  expect(playwrightBrowser).not.toHaveBeenCalled();
});

test('never takes a browser from the current folder', () => {
  expect(findBrowser(undefined, fakeMachine(['chromium'], { env: { PATH: '.:' } }))).toBeNull();
});

test("falls back to Playwright's own browser only when it is there", () => {
  expect(findBrowser(undefined, fakeMachine(['/cache/playwright/chrome']))).toBe('/cache/playwright/chrome');
  expect(findBrowser(undefined, fakeMachine([]))).toBeNull();
});

test('names the command that suits the machine when there is no browser', () => {
  const hint = (overrides) => browserAvailability(undefined, fakeMachine(['/usr/bin/apt-get'], overrides)).hint;
  expect(hint({ isRoot: true })).toMatch(/apt-get install .*chromium/);
  expect(hint({ isRoot: false })).toMatch(/npx playwright-core@[\d.]+ install --no-shell chromium$/);
  expect(hint({ isRoot: true, isUbuntu: () => true })).toMatch(/playwright-core.* --with-deps/);
});
