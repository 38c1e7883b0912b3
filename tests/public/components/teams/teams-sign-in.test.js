import { afterEach, expect, test, vi } from 'vitest';
import { TeamsSignIn } from '../../../../public/js/components/teams/teams-sign-in.js';
import { store } from '../../../../public/js/store.js';

const prompt = { method: 'device-code', url: 'https://login.example/device', code: 'HJ7KQ2MXD' };
const button = (label) => [...document.querySelectorAll('button')].find((one) => one.textContent === label);
let signIn;

async function mount(actions) {
  vi.useFakeTimers();
  const onChange = vi.fn();
  actions.status = vi.fn().mockResolvedValue({ state: 'signed-out' });
  signIn = new TeamsSignIn({ container: document.body, store, actions, onChange });
  await vi.runOnlyPendingTimersAsync();
  return { actions, onChange };
}

afterEach(() => {
  signIn.destroy();
  vi.useRealTimers();
});

test('shows the code, and notices when it has been entered', async () => {
  const { actions, onChange } = await mount({ signIn: vi.fn().mockResolvedValue({ state: 'signing-in', prompt }) });
  button('Use a code').click();
  await vi.advanceTimersByTimeAsync(0);
  expect(actions.signIn).toHaveBeenCalledWith('device-code');
  expect(document.querySelector('code').textContent).toBe(prompt.code);

  actions.status.mockResolvedValue({ state: 'signed-in', account: 'ada@example.com' });
  await vi.runAllTimersAsync();
  expect(document.body.textContent).toContain('Signed in to Teams as ada@example.com');
  expect(onChange).toHaveBeenCalledOnce();
});

test('shows why signing in was refused, and lets the user try again', async () => {
  await mount({ signIn: vi.fn().mockRejectedValue({ message: 'Refused.', remedy: 'Check the client id.' }) });
  button('Sign in with browser').click();
  await vi.runAllTimersAsync();
  expect(document.querySelector('[role=alert]').textContent).toBe('Refused.Check the client id.');
  expect(button('Use a code')).toBeDefined();
});
