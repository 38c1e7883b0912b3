import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { changeWording } from '../../../../server/build/built-in/change-wording.ts';
import { commitFiles, gitIn, tempFolder, tempRepo, writeFiles } from '../../../support/folders.js';

const page = (body) => `<!doctype html><body>${body}</body>`;
const run = (folder, requirement, prefix = '') =>
  changeWording({ folder, prefix, requirement, signal: new AbortController().signal });
const read = (folder, name, encoding = 'utf8') => fs.readFileSync(path.join(folder, name), encoding);

// In each body, [old|new] marks the one thing that may change.
test.each([
  ['Change "Buy" to "Order"', '<!-- Buy --><a class="Buy" href="/Buy">[Buy|Order]</a><a>Buy more</a><p>Buyer</p>'],
  ['Change the "Buy" button to "Order"', '<h2>Buy</h2><button><span>★</span> [Buy|Order]</button>'],
  ['Change "Help" to "FAQ" in the footer', '<nav><a>Help</a></nav><div class="footer"><a>[Help|FAQ]</a></div>'],
  ['Change the yearly button from "Buy" to "Go"', '<button>Buy</button><button id="yearly">[Buy|Go]</button>'],
  ['Change "30 days" to "14 days"', '<p>Try it for [30\n days|14 days] at no cost.</p>'],
  ['Change "Sign Up" to "Sign up"', '<a>[Sign Up|Sign up]</a>'],
  ['The main headline should say "Hi"', '<h1>\n  [Hello there|Hi]\n</h1><h2>More</h2>'],
  ['Change "Tea" to "<b>R&D</b> $& {x}"', '<p>[Tea|&lt;b&gt;R&amp;D&lt;/b&gt; $&amp; &#123;x&#125;]</p>'],
  [`Change "Name" to "Who's there"`, "<input placeholder='[Name|Who&#39;s there]'>"],
  [`Change "Saved" to "It's </script>"`, "<script>toast('[Saved|It\\'s \\u003c/script>]')</script>"],
])('changes exactly what is asked: %s', async (requirement, body) => {
  const marked = /\[([^|]+)\|([^\]]+)\]/;
  const folder = tempRepo({ 'index.html': page(body.replace(marked, '$1')) });
  const { summary } = await run(folder, requirement);
  expect(read(folder, 'index.html')).toBe(page(body.replace(marked, '$2')));
  expect(summary).toContain('index.html:');
  expect(gitIn(folder, 'status', '--short')).toBe('M index.html');
});

test('keeps to the named page and the chosen folder, and leaves tests and documents', async () => {
  const names = ['web/index.html', 'web/pricing.html', 'web/tests/pricing.html', 'web/README.md', 'pricing.html'];
  const folder = tempRepo(Object.fromEntries(names.map((name) => [name, page('<a>Buy</a>')])));
  await run(folder, 'On the pricing page, change "Buy" to "Order".', 'web/');
  expect(gitIn(folder, 'status', '--short')).toBe('M web/pricing.html');
});

test('keeps JSON valid, and keeps each encoding and its line ends', async () => {
  const folder = tempRepo({
    'en.json': '\ufeff{\r\n"Buy": "Buy"\r\n}',
    'old.html': Buffer.from('<p>café</p>\r\n<a>Buy</a>', 'latin1'),
  });
  await run(folder, `Change 'Buy' to 'Pay "5 €" now'`);
  expect(read(folder, 'en.json')).toBe('\ufeff{\r\n"Buy": "Pay \\"5 €\\" now"\r\n}');
  expect(read(folder, 'old.html', 'latin1')).toBe('<p>café</p>\r\n<a>Pay "5 &#8364;" now</a>');
});

test('never writes through a symlink', async () => {
  const outside = writeFiles(tempFolder(), { 'page.html': page('<a>Buy</a>') });
  const folder = tempRepo({ 'index.html': page('<a>Buy</a>') });
  fs.symlinkSync(path.join(outside, 'page.html'), path.join(folder, 'linked.html'));
  commitFiles(folder, {});
  await run(folder, 'Change "Buy" to "Order"');
  expect([read(outside, 'page.html'), read(folder, 'index.html')]).toEqual([page('<a>Buy</a>'), page('<a>Order</a>')]);
});

test.each([
  ['Add a dark mode.', 'only changes exact wording'],
  ['Change "Buy now" to "Order" and make it green.', 'more than'],
  ['Do not change "Buy now" to "Order".', 'more than'],
  ['Remove "Buy now".', 'layout'],
  ['Add a "Careers" link.', 'added'],
  ['Change "Buy" to "Order".', 'longer text'],
  ['Change "Nothing" to "Order".', 'not found'],
  ['Change "Buy now" to "Order" in the footer.', 'not found in the footer'],
  ['Change "Buy now" to "Order" on the careers page.', 'careers page'],
  ['Change the "More" link to "Details".', 'which is meant'],
  ['The main headline should say "Hi".', 'not clear which'],
  ['Change "Big news" to "Hi".', 'markup'],
])('declines, says why and changes nothing: %s', async (requirement, reason) => {
  const folder = tempRepo({
    'index.html': page(
      '<main><h1>Big <em>news</em></h1><button>Buy now</button><a href="a">More</a><a href="b">More</a></main>',
    ),
    'about.html': page('<h1>About</h1>'),
  });
  await expect(run(folder, requirement)).rejects.toMatchObject({
    code: 'agent-declined',
    message: expect.stringContaining(reason),
    remedy: expect.stringContaining('developer'),
  });
  expect(gitIn(folder, 'status', '--short')).toBe('');
});
