import { ExplainedError } from '../../errors.ts';

export const MAX_TRANSCRIPT_BYTES = 25 * 1024 * 1024;

export const BRING_AN_EXPORT =
  'Bring the transcript that your meeting tool exports: WebVTT, SRT, Word, PDF, JSON, CSV, or text with "Name: words" lines.';

export function tooLarge(name: string): ExplainedError {
  return new ExplainedError('transcript-too-large', `${name} is over the limit of 25 MB for a transcript.`, {
    remedy: 'Bring the transcript itself, not the recording, or split it.',
    fault: 'too-large',
  });
}

/** Lines and XML tags each cost far more memory than their bytes. No meeting comes near this many. */
export const MAX_PIECES = 1_000_000;

export function tooManyPieces(name: string, pieces: string): ExplainedError {
  return new ExplainedError('transcript-too-large', `${name} holds over a million ${pieces}.`, {
    remedy: 'Split it, and bring one meeting at a time.',
    fault: 'too-large',
  });
}

export function unreadable(message: string, remedy = BRING_AN_EXPORT, cause?: unknown): ExplainedError {
  return new ExplainedError('transcript-unreadable', message, { remedy, fault: 'input', cause });
}

export function noSpeech(message: string): ExplainedError {
  return new ExplainedError('transcript-empty', message, { remedy: BRING_AN_EXPORT, fault: 'input' });
}
