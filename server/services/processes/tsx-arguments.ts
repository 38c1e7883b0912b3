import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** What Node needs to run one of Meetloop's own TypeScript files, from any folder. */
export function tsxArguments(): string[] {
  return ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href];
}
