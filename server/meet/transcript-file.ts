import fs from 'node:fs/promises';
import path from 'node:path';
import { unreadableFile } from '../errors.ts';
import { MAX_TRANSCRIPT_BYTES, tooLarge, type TranscriptFile } from './read/read-transcript.ts';

/** Loads a transcript from disk, refusing an oversized one before reading it. */
export async function loadTranscriptFile(file: string): Promise<TranscriptFile> {
  const name = path.basename(file);
  const refuse = (cause: unknown): never => {
    throw unreadableFile(file, cause);
  };
  if ((await fs.stat(file).catch(refuse)).size > MAX_TRANSCRIPT_BYTES) throw tooLarge(name);
  return { name, bytes: await fs.readFile(file).catch(refuse) };
}

/** A meeting's title, for a transcript that states none. */
export function titleFromName(name: string): string {
  const words = name
    .replace(/\.[a-z\d]{2,4}$/i, '')
    .replace(/_+|(?<!\d)-+|-+(?!\d)/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  return words ? words.charAt(0).toUpperCase() + words.slice(1) : 'Meeting';
}
