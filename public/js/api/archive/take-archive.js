import { answerFrom } from './answer-from.js';
import { readArchive } from './read-archive.js';
import { COPY_PREFIX, holdArchive } from './held-archive.js';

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
