import type { Transcript } from '../../../types/records.js';
import { LIMITS } from '../../limits.ts';
import { containerOf } from './container.ts';
import { tooLarge } from './refusals.ts';

export interface TranscriptFile {
  name: string;
  bytes: Uint8Array;
}

// Some ten hours of captions. Text of this size can neither fill the memory nor hold up other requests for long.
const SMALL_BYTES = 1024 * 1024;

/** A file's transcript, or a refusal that says what to bring instead. */
export async function readTranscript(file: TranscriptFile): Promise<Transcript> {
  const { name, bytes } = file;
  if (bytes.byteLength > LIMITS.transcriptBytes) throw tooLarge(name);
  if (bytes.byteLength > SMALL_BYTES || containerOf(bytes)) return (await import('./read-apart.ts')).readApart(file);
  return (await import('./read-content.ts')).readContent(file);
}
