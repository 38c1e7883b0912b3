import { answerFrom } from './archive-answers.js';
import { readArchive } from './archive-file.js';
import { COPY_PREFIX, holdArchive } from './archive-held.js';

/**
 * Reads an exported run and holds it, so that `openRun` can open it by the id that this gives.
 * @type {(file: File) => Promise<{ id: string, exportedAt: string }>}
 */
export async function takeArchive(file) {
  const archive = await readArchive(file);
  const id = `${COPY_PREFIX}${archive.id}-${archive.events.length}`;
  holdArchive({ id, events: archive.events, answer: (method, path) => answerFrom(archive, method, path) });
  return { id, exportedAt: archive.exportedAt };
}
