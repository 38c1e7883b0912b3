import { expect, test } from 'vitest';
import { citeBestLines } from '../../../server/analyze/cite.ts';
import { termsOf } from '../../../server/analyze/terms.ts';

test('a requirement about a heading cites the heading, and not the head of the page', () => {
  const page = ['<html>', '<head>', '<title>Shop</title>', '', '', '</head>', '<body>', '<h1>Bread</h1>'].join('\n');
  const { excerpt } = citeBestLines('index.html', page, termsOf('Shorten the heading'));
  expect(excerpt).toBe('<body>\n<h1>Bread</h1>');
});
