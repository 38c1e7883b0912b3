import { expect, test } from 'vitest';
import { installBrowser } from '../../../../server/services/browser/install-browser.ts';
import { fakeMachine } from './fake-machine.js';

function installOn({ isRoot, works }) {
  const programs = ['/usr/bin/apt-get'];
  const said = [];
  const run = async (program, args) => {
    const tool = program.endsWith('apt-get') ? 'apt' : 'playwright';
    if (!works.includes(tool)) throw new Error('No network.');
    if (args.includes('chromium')) programs.push(tool === 'apt' ? '/usr/bin/chromium' : '/cache/playwright/chrome');
  };
  const machine = fakeMachine(programs, { isRoot });
  return { said, browser: installBrowser({ machine, run, say: (line) => said.push(line) }) };
}

test("installs Debian's chromium for root, and says so", async () => {
  const { browser, said } = installOn({ isRoot: true, works: ['apt', 'playwright'] });
  expect(await browser).toBe('/usr/bin/chromium');
  expect(said).toEqual(["Installing Debian's chromium package."]);
});

test("installs Playwright's own for anyone else, and says so", async () => {
  const { browser, said } = installOn({ isRoot: false, works: ['apt', 'playwright'] });
  expect(await browser).toBe('/cache/playwright/chrome');
  expect(said).toEqual(["Installing Playwright's own Chromium."]);
});

test("tries Playwright's own when apt fails", async () => {
  const { browser, said } = installOn({ isRoot: true, works: ['playwright'] });
  expect(await browser).toBe('/cache/playwright/chrome');
  expect(said[1]).toContain('No network.');
});

test('names the command to run when nothing could be installed', async () => {
  await expect(installOn({ isRoot: true, works: [] }).browser).rejects.toMatchObject({
    code: 'browser-missing',
    remedy: expect.stringContaining('apt-get install'),
  });
});
