import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const read = (file) => fs.readFileSync(path.join(import.meta.dirname, '../../public', file), 'utf8');

/** Everything that a module imports statically, at any depth. */
function importsOf(entry) {
  const found = new Set([entry]);
  for (const file of found) {
    for (const [, target] of read(file).matchAll(/^(?:import|export) (?:[^;']*from )?'(.+)';/gm)) {
      found.add(path.posix.join(path.posix.dirname(file), target));
    }
  }
  return [...found].slice(1).sort();
}

test('the page preloads exactly the modules that its first screen imports', () => {
  const preloaded = [...read('index.html').matchAll(/<link rel="modulepreload" href="(.+?)"/g)].map(([, href]) => href);
  expect(preloaded).toEqual(importsOf('js/main.js'));
});

test('the first screen needs neither the install nor the code that follows a run', () => {
  const modules = importsOf('js/main.js');
  expect(modules).toContain('js/store.js');
  expect(modules.filter((file) => /^vendor\/|run-screen|apply-events|sse-client/.test(file))).toEqual([]);
});
