import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that Meetloop is installed in. */
export const packageFolder = fileURLToPath(new URL('../..', import.meta.url));

export const { version } = JSON.parse(fs.readFileSync(path.join(packageFolder, 'package.json'), 'utf8')) as {
  version: string;
};
