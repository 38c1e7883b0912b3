import type { Turn } from '../../../../types/records.js';
import { jsonExcess } from '../../../limits.ts';
import { oneLine } from '../../../text.ts';
import { inTimeOrder, type Parsed } from './parsed.ts';
import { fieldOf, isRecord, turnOfRecord } from './record-fields.ts';
import { tooMuch, unreadable } from '../refusals.ts';
import { certainDate } from './times.ts';

const SPEECH_LISTS = /^(segments|sentences|utterances|transcript|turns|entries)$/i;
// Python writes NaN for a missing score, and people leave a last comma. Strings are matched only to pass over them.
const LOOSE = /"[^"\\]*(?:\\[^][^"\\]*)*"?|NaN|-?Infinity|,(?=\s*[\]}])/g;

/** Whisper, WhisperX and Fireflies JSON, or one such record a line. Null if the text is not JSON. */
export function readJsonRecords(name: string, pasted: string): Parsed | null {
  const text = unwrapped(pasted);
  const opening = text.trimStart().slice(0, 400).replace(/\s/g, '');
  if (!/^[[{]/.test(opening)) return null;
  const value = parseJson(text) ?? parseJsonLines(text);
  if (value === undefined) {
    if (!/^(\{"|\[\{|\[\[\[)/.test(opening)) return null;
    const [excess, remedy] = [jsonExcess(text), 'Export the transcript again.'];
    throw excess
      ? tooMuch(`${name} ${excess}.`, remedy)
      : unreadable(`${name} is JSON that is cut short or damaged.`, remedy);
  }

  const found = findSpeech(value, '', {});
  if (found.length === 0) {
    const whole = isRecord(value) && typeof value.text === 'string' ? turnOfRecord(value) : null;
    if (whole) return { title: null, date: null, turns: [whole], notices: [] };
    throw unreadable(`${name} is JSON, but holds no transcript.`);
  }
  const { owner, turns } = found.reduce((best, next) => (next.size > best.size ? next : best));
  const [title, date] = [fieldOf(owner, ['title']), fieldOf(owner, ['datestring', 'date'])];
  return {
    title: title && oneLine(title, 200),
    date: date && !/^\d+$/.test(date) ? (certainDate(date) ?? oneLine(date, 100)) : null,
    turns: inTimeOrder(turns),
    notices: found.length > 1 ? [`The file holds ${found.length} lists of speech. Only the longest was read.`] : [],
  };
}

/** Without the code fence or the comment that pasted JSON often comes in. */
export function unwrapped(pasted: string): string {
  const text = pasted.trim().replace(/^(?:(?:```|\/\/)[^\n]{0,200}\n){1,10}/, '');
  return text.endsWith('```') ? text.slice(0, -3) : text;
}

/** Undefined if the text is not JSON, or is past a limit. */
export function parseJson(text: string): unknown {
  if (jsonExcess(text)) return undefined;
  const mend = (found: string): string => (found.startsWith('"') ? found : found === ',' ? '' : 'null');
  return attempt(() => JSON.parse(text)) ?? attempt(() => JSON.parse(text.replace(LOOSE, mend)));
}

function attempt(parse: () => unknown): unknown {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

function parseJsonLines(text: string): unknown[] | undefined {
  const records: unknown[] = [];
  for (const line of text.split('\n')) {
    if (!line.trim()) continue;
    const record = parseJson(line);
    if (!isRecord(record)) return undefined;
    records.push(record);
  }
  return records;
}

interface SpeechList {
  /** The object that holds the list, and perhaps the meeting's title. */
  owner: Record<string, unknown>;
  turns: Turn[];
  size: number;
}

function findSpeech(value: unknown, key: string, owner: Record<string, unknown>): SpeechList[] {
  if (isRecord(value)) return Object.entries(value).flatMap(([name, child]) => findSpeech(child, name, value));
  if (!Array.isArray(value)) return [];
  const turns = value.filter(isRecord).flatMap((record) => turnOfRecord(record) ?? []);
  const isSpeech = turns.some((turn) => SPEECH_LISTS.test(key) || turn.speaker !== null || turn.start !== null);
  if (!isSpeech) return value.flatMap((child) => findSpeech(child, key, owner));
  return [{ owner, turns, size: turns.reduce((sum, turn) => sum + turn.text.length, 0) }];
}
