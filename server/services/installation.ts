import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that Meetloop is installed in. */
export const packageFolder = fileURLToPath(new URL('../..', import.meta.url));

export const { version } = JSON.parse(fs.readFileSync(path.join(packageFolder, 'package.json'), 'utf8')) as {
  version: string;
};

/** The page's stream parser, wherever npm has put it. A copy installed from a git URL has no `public/vendor/`. */
export function streamParserFile(): string {
  const manifest = createRequire(import.meta.url).resolve('eventsource-parser/package.json');
  return path.join(path.dirname(manifest), 'dist', 'index.js');
}
