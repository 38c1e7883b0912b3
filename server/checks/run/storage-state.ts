import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { ExplainedError } from '../../errors.ts';

const saved = z.object({ cookies: z.array(z.unknown()), origins: z.array(z.unknown()) });

/** The cause is left out, because a JSON error quotes the file, and the file holds session cookies. */
export async function assertStorageState(file: string): Promise<void> {
  try {
    saved.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    throw new ExplainedError('storage-state-invalid', `${file} is missing, or is not a Playwright storage state.`, {
      remedy: 'Sign in with `playwright open --save-storage=FILE URL`, and name that file in the settings.',
      fault: 'input',
    });
  }
}
