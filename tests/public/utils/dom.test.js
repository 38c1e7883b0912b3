import { expect, test } from 'vitest';
import { el, escapeHtml } from '../../../public/js/utils/dom.js';

test('text is never read as markup', () => {
  expect(el('p', null, '<b>bold</b>', false, null, 0).textContent).toBe('<b>bold</b>0');
  expect(escapeHtml(`<a href="x">&'`)).toBe('&#60;a href=&#34;x&#34;&#62;&#38;&#39;');
});
