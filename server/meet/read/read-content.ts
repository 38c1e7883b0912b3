import type { Transcript } from '../../../types/records.js';
import { LIMITS } from '../../limits.ts';
import { readCues } from './cues.ts';
import { fileText } from './file-text.ts';
import { readJsonRecords } from './json-records.ts';
import { readLabelledLines } from './labelled-lines.ts';
import { readNotes } from './notes.ts';
import type { TranscriptFile } from './read-transcript.ts';
import type { Reading } from './reading.ts';
import { noSpeech, tooManyPieces } from './refusals.ts';
import { readStampedLines } from './stamped-lines.ts';
import { readTableRecords } from './table-records.ts';

/** Reads a file by its content, whatever its name says. */
export async function readContent({ name, bytes }: TranscriptFile): Promise<Transcript> {
  const file = await fileText(name, bytes);
  if (!file.text.trim()) throw noSpeech(`${name} is empty.`);

  const reading = await readLayout(name, file.text);
  const turns = reading.turns.filter((turn) => turn.text);
  if (turns.length === 0) throw noSpeech(`${name} holds no speech.`);
  if (turns.length > LIMITS.transcriptPieces) throw tooManyPieces(name, 'turns');
  const notices = [...file.notices, ...reading.notices];
  return {
    title: reading.title,
    date: reading.date,
    participants: [...new Set(turns.flatMap((turn) => turn.speaker ?? []))],
    turns,
    ...(reading.kind && { kind: reading.kind }),
    ...(notices.length > 0 && { notices }),
  };
}

/** The strictest layout comes first. Each reader answers null for text that is not its own. */
async function readLayout(name: string, text: string): Promise<Reading> {
  const records = readJsonRecords(name, text);
  if (records) return records;
  const lines = text.split('\n', LIMITS.transcriptPieces + 1);
  if (lines.length > LIMITS.transcriptPieces) throw tooManyPieces(name, 'lines');
  return (
    (await readTableRecords(name, lines)) ??
    (await readCues(lines)) ??
    readStampedLines(lines) ??
    readLabelledLines(lines) ??
    readNotes(lines)
  );
}
