import fs from 'node:fs/promises';
import path from 'node:path';
import type { MeetingMatch } from '../../types/api.js';
import { ExplainedError } from '../errors.ts';
import { titleFromName } from './transcript-file.ts';

const TRANSCRIPT_NAME = /\.(vtt|srt|sbv|txt|md|json|csv|docx|pdf)$/i;
const MOST_MATCHES = 20;

/** The transcripts in a folder whose paths hold every word of `name`: newest first, or the one that it names exactly. */
export async function findInFolder(folder: string, name: string): Promise<MeetingMatch[]> {
  const files = await fs.readdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw new ExplainedError('transcripts-folder-unreadable', `Could not open the transcripts folder ${folder}.`, {
      remedy: 'Correct "transcriptsFolder" in the settings.',
      fault: 'conflict',
      cause,
    });
  });
  const transcripts = files.filter((file) => TRANSCRIPT_NAME.test(file) && !/(^|[\\/])\./.test(file));
  const wanted = wordsOf(name);
  const matching = transcripts.includes(name)
    ? [name]
    : transcripts.filter((file) => wanted.every((word) => wordsOf(file).some((own) => own.startsWith(word))));
  const exact = matching.filter((file) => wordsOf(path.parse(file).name).join(' ') === wanted.join(' '));

  const inside = path.join(await fs.realpath(folder), path.sep);
  const matches = await Promise.all(
    (exact.length > 0 ? exact : matching).map(async (file) => {
      // The folder is often a shared one, where anyone could leave a link to a private file.
      const real = await fs.realpath(path.join(folder, file)).catch(() => '');
      const stats = real.startsWith(inside) ? await fs.stat(real).catch(() => null) : null;
      return stats?.isFile()
        ? {
            id: file,
            title: titleFromName(path.basename(file)),
            date: stats.mtime.toISOString(),
            source: 'folder' as const,
          }
        : [];
    }),
  );
  return matches
    .flat()
    .sort((a, b) => b.date.localeCompare(a.date))
    .slice(0, MOST_MATCHES);
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}
