import path from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { cleanEnv, tempFolder, writeFiles } from '../../support/folders.js';

function evaluate(source, cases) {
  const folder = writeFiles(tempFolder(), {
    'shop/index.html': '<!doctype html><title>Shop</title><h1>Fresh bread</h1>',
    'cases.json': JSON.stringify({
      sites: { shop: { source } },
      cases: cases.map((item) => ({ site: 'shop', ...item })),
    }),
  });
  const args = ['scripts/eval/run.js', 'verify', path.join(folder, 'cases.json'), '--verbose'];
  return execa(process.execPath, args, { env: cleanEnv(), extendEnv: false, reject: false });
}

test('counts right verdicts, and names a pass that the labels deny', async () => {
  const { stdout } = await evaluate('shop', [
    { requirement: 'The headline says "Fresh bread"', truth: 'pass' },
    { requirement: 'The tab title is "Shop"', truth: 'fail' },
    { requirement: 'It feels warm', truth: 'undecidable' },
  ]);
  expect(stdout).toMatch(/Decided rightly +0\.500 \(1 of 2\)\nFalse passes +1\nFalse fails +0/);
  expect(stdout).toContain('pass, truly fail: The tab title is "Shop"');
}, 60_000);

test('says what to bring when a site is missing', async () => {
  const { exitCode, stderr } = await evaluate('gone', [{ requirement: 'It feels warm', truth: 'undecidable' }]);
  expect(exitCode).toBe(2);
  expect(stderr).toContain('Put the site there');
});
