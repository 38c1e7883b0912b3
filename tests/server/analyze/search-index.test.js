import { expect, onTestFinished, test, vi } from 'vitest';
import { TermCounter } from '../../../server/analyze/index/count-terms.ts';
import { symbolsOf } from '../../../server/analyze/index/symbols.ts';
import { termsOf } from '../../../server/analyze/terms.ts';
import { commitFiles, gitIn, tempFolder, tempRepo } from '../../support/folders.js';
import { openIndex } from '../../support/open-index.js';

const SHOP = { 'a.js': 'function cartTotal() {}', 'b.js': 'cartTotal(cart)', 'c.js': 'c', 'd.js': 'd', 'e.js': 'e' };

test('tells the file that declares a name from those that use it', async () => {
  const { find } = await openIndex(tempRepo(SHOP));
  const scores = await find(['cart']);
  expect(scores['b.js']).toBeGreaterThan(scores['a.js']);
  expect(Object.keys(await find(['cart'], 'searchSymbols'))).toEqual(['a.js']);
});

test.each(['корзина', 'Größe', '購物車', 'عربة', 'टोकरी', '장바구니'])('finds the word %s', async (word) => {
  const { find } = await openIndex(tempRepo({ 'a.html': `<p>${word}</p>`, 'b.html': '<p>other</p>' }));
  expect(Object.keys(await find(termsOf(word)))).toEqual(['a.html']);
});

test('indexes only what a new commit changed, and scores it as a new index would', async () => {
  const [root, folder] = [tempRepo(SHOP), tempFolder()];
  await openIndex(root, { folder });
  commitFiles(root, { 'b.js': 'cart and more words' });
  const { progress, find } = await openIndex(root, { folder });
  expect(progress).toEqual(['Indexed 1 of 1 files']);
  expect(await find(['cart'])).toEqual(await (await openIndex(root)).find(['cart']));
});

test('forgets the blobs that no analysis has used for two weeks', async () => {
  const [root, folder] = [tempRepo(SHOP), tempFolder()];
  const commit = gitIn(root, 'rev-parse', 'HEAD');
  const scores = await (await openIndex(root, { folder })).find(['cart']);
  commitFiles(root, { 'b.js': 'changed' });
  vi.setSystemTime(Date.now() + 20 * 86_400_000);
  onTestFinished(() => vi.useRealTimers());
  await openIndex(root, { folder });
  const { progress, find } = await openIndex(root, { folder, commit });
  expect(progress).toEqual(['Indexed 1 of 1 files']);
  expect(await find(['cart'])).toEqual(scores);
});

test('indexes a text by the same terms that a requirement is searched by', () => {
  const text = "parseHTMLPage(user_id2, 'Caf&eacute; isn't open') // sign-in: the carts, a cart\nКорзина 購物車 नमस्ते";
  const counter = new TermCounter();
  counter.count('an earlier cart');
  const counted = counter.count(text).flatMap(([term, count]) => Array(count).fill(term));
  expect(counted.sort()).toEqual(termsOf(text).sort());
});

test.each([
  ['export const MAX_ITEMS = 3;\nfunction addItem(a) {\n  const local = 1;\n  if (a) {', ['addItem', 'MAX_ITEMS']],
  ['class Cart(Base):\n    def total(self):\n        return price(self)', ['Cart', 'total']],
  ['type Feed struct {\n}\nfunc (s *Store) SaveFeed(f Feed) error {', ['Feed', 'SaveFeed']],
  ['  public List<User> findAll(int page) {', ['findAll']],
  ['.cart-total {\n  color: #fff;\n  --brand: red;\n}', ['.cart-total ', 'brand']],
  ['{% block sidebar %}{{ define "layout" }}', ['sidebar', 'layout']],
  ['// the type of class that we want', []],
])('finds the names declared in %j', (source, names) => {
  expect(symbolsOf(source)).toEqual(names);
});
