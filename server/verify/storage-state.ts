import fs from 'node:fs';
import { z } from 'zod';
import { ExplainedError, unreadableFile } from '../errors.ts';
import { resolvePath } from '../settings.ts';

const saved = z.union([z.object({ cookies: z.array(z.object({})) }), z.object({ origins: z.array(z.object({})) })]);

/** The full path of a saved sign-in. A bad file is refused, since checks would otherwise judge the sign-in page. */
export function findStorageState(typed: string | undefined, from?: string): string | undefined {
  if (typed === undefined) return undefined;
  const file = resolvePath(typed, from);
  try {
    if (saved.safeParse(JSON.parse(fs.readFileSync(file, 'utf8'))).success) return file;
  } catch (cause) {
    // The parser's message quotes the file, which holds secrets.
    if (!(cause instanceof SyntaxError)) throw unreadableFile(file, cause);
  }
  throw new ExplainedError('storage-state-invalid', `${file} is not saved Playwright storage state.`, {
    remedy: 'Save it again by signing in under "npx playwright codegen --save-storage=FILE URL".',
    fault: 'input',
  });
}
