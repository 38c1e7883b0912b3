import { expect, onTestFinished, test, vi } from 'vitest';
import { Toast } from '../../../public/js/components/toast.js';
import { openShell } from '../shell.js';

test('good news fades, and an error stays, once, until it is dismissed', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { bus } = openShell();
  const shown = () => [...document.querySelectorAll('.toast')].map((toast) => toast.textContent);
  new Toast({ bus });
  const failure = { type: 'error', message: 'It failed.', remedy: 'Try again.' };
  for (const toast of [{ type: 'success', message: 'Copied.' }, failure, failure]) bus.emit('toast:show', toast);
  expect(shown()).toHaveLength(2);
  vi.runAllTimers();
  expect(shown()).toEqual(['It failed.Try again.']);
  document.querySelector('[aria-label=Dismiss]').click();
  expect(shown()).toEqual([]);
});

test('good news never pushes an error out of sight', () => {
  const { bus } = openShell();
  new Toast({ bus });
  bus.emit('toast:show', { type: 'error', message: 'It failed.' });
  for (const message of ['One.', 'Two.', 'Three.']) bus.emit('toast:show', { type: 'success', message });
  expect(document.querySelector('.toasts').textContent).toBe('It failed.Two.Three.');
});
