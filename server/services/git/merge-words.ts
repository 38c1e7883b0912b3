import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { tryGit } from './git.ts';

/**
 * A three-way merge, or null on a conflict. git merges lines, so each word gets one: an edit elsewhere on the same line
 * is then no conflict. `word` must match every piece of a text.
 */
export async function mergeWords(
  versions: { ours: string; base: string; theirs: string },
  word: RegExp,
): Promise<string | null> {
  const scratch = await fs.mkdtemp(path.join(os.tmpdir(), 'meetloop-merge-'));
  try {
    for (const [name, text] of Object.entries(versions)) {
      const lines = (text.match(word) ?? []).map((piece) => `${JSON.stringify(piece)}\n`);
      await fs.writeFile(path.join(scratch, name), lines.join(''));
    }
    const { exitCode, stdout } = await tryGit(scratch, ['merge-file', '--stdout', 'ours', 'base', 'theirs']);
    if (exitCode !== 0) return null;
    return (JSON.parse(`[${stdout.replaceAll('\n', ',')}]`) as string[]).join('');
  } finally {
    await fs.rm(scratch, { recursive: true, force: true });
  }
}
