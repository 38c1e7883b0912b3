import { expect, test } from 'vitest';
import { loadStyles } from '../../../public/js/utils/load-styles.js';

test('adds a style sheet once, and asks again for one that failed to load', async () => {
  const links = () => [...document.querySelectorAll('link[href="css/help.css"]')];
  const failing = loadStyles('help');
  links()[0].dispatchEvent(new Event('error'));
  await expect(failing).rejects.toThrow('css/help.css');

  const loading = [loadStyles('help'), loadStyles('help')];
  expect(links()).toHaveLength(1);
  links()[0].dispatchEvent(new Event('load'));
  await Promise.all(loading);
});
