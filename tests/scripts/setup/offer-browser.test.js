import { expect, test, vi } from 'vitest';
import { offerBrowser } from '../../../scripts/setup/offer-browser.js';

async function offer(overrides) {
  const options = {
    browser: { available: false, hint: 'Run: get-browser' },
    isConfigured: false,
    offer: 'a browser',
    ask: null,
    install: vi.fn(async () => '/usr/bin/chromium'),
    say: vi.fn(),
    ...overrides,
  };
  const ready = await offerBrowser(options);
  return { ready, installs: options.install.mock.calls.length, said: options.say.mock.calls.join('\n') };
}

test('says and installs nothing when there is a browser', async () => {
  expect(await offer({ browser: { available: true, hint: '' } })).toEqual({ ready: true, installs: 0, said: '' });
});

test('installs, and says so, when nobody is there to ask', async () => {
  expect(await offer({})).toEqual({ ready: true, installs: 1, said: expect.stringContaining('/usr/bin/chromium') });
});

test.each(['', 'y', ' Yes '])('installs when the answer is %j', async (answer) => {
  const ask = vi.fn(async () => answer);
  expect(await offer({ ask })).toMatchObject({ ready: true, installs: 1 });
  expect(ask).toHaveBeenCalledWith('Install a browser? [Y/n] ');
});

test.each(['n', 'later'])('only names the command when the answer is %j', async (answer) => {
  const outcome = await offer({ ask: async () => answer });
  expect(outcome).toEqual({ ready: false, installs: 0, said: expect.stringContaining('Run: get-browser') });
});

test('carries on, naming the command, when the install fails', async () => {
  const outcome = await offer({ install: vi.fn().mockRejectedValue(new Error('No network.')) });
  expect(outcome).toMatchObject({ ready: false, said: expect.stringMatching(/No network.*get-browser/s) });
});

test('installs nothing when the settings name a browser that is not there', async () => {
  expect(await offer({ isConfigured: true })).toMatchObject({ ready: false, installs: 0 });
});
