import type { Transcript } from '../../../types/records.js';
import { ExplainedError } from '../../errors.ts';
import { hasCues, readCues } from './cues.ts';
import { decodeText } from './decode.ts';
import { readLabelledLines } from './labelled-lines.ts';

export const MAX_TRANSCRIPT_BYTES = 25 * 1024 * 1024;

export interface TranscriptFile {
  name: string;
  bytes: Uint8Array;
}

const WHAT_TO_BRING = 'Bring the transcript that your meeting tool exports: WebVTT, or text with "Name: words" lines.';

/** Reads a file by its content, whatever its name says. */
export async function readTranscript({ name, bytes }: TranscriptFile): Promise<Transcript> {
  if (bytes.byteLength > MAX_TRANSCRIPT_BYTES) throw tooLarge(name);
  const text = decodeText(bytes);
  if (text === null) {
    throw new ExplainedError('transcript-unreadable', `${name} is not a text file.`, {
      remedy: WHAT_TO_BRING,
      fault: 'input',
    });
  }
  const turns = hasCues(text) ? readCues(text) : readLabelledLines(text);
  if (turns.length === 0) {
    throw new ExplainedError('transcript-empty', text.trim() ? `${name} holds no speech.` : `${name} is empty.`, {
      remedy: WHAT_TO_BRING,
      fault: 'input',
    });
  }
  return { title: null, date: null, participants: [...new Set(turns.flatMap((turn) => turn.speaker ?? []))], turns };
}

export function tooLarge(name: string): ExplainedError {
  return new ExplainedError('transcript-too-large', `${name} is over the limit of 25 MB for a transcript.`, {
    remedy: 'Bring the transcript itself, not the recording, or split it.',
    fault: 'too-large',
  });
}
