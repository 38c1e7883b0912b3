import type { Turn } from '../../../types/records.js';
import { inTimeOrder, type Reading } from './reading.ts';
import { fieldOf, isRecord, turnOfRecord } from './record-fields.ts';
import { unreadable } from './refusals.ts';
import { certainDate } from './times.ts';

const MAX_DEPTH = 64;
const SPEECH_LISTS = /^(segments|sentences|utterances|transcript|turns|entries)$/i;

/** Whisper, WhisperX and Fireflies JSON, or one such record a line. Null if the text is not JSON. */
export function readJsonRecords(name: string, pasted: string): Reading | null {
  const text = unwrapped(pasted);
  const opening = text.trimStart().slice(0, 400).replace(/\s/g, '');
  if (!/^[[{]/.test(opening)) return null;
  const value = parseJson(text) ?? parseJsonLines(text);
  if (value === undefined) {
    if (!/^(\{"|\[\{|\[\[\[)/.test(opening)) return null;
    throw unreadable(
      `${name} is JSON that is cut short, damaged or nested too deeply.`,
      'Export the transcript again.',
    );
  }

  const found = findSpeech(value, '', {});
  if (found.length === 0) {
    const whole = isRecord(value) && typeof value.text === 'string' ? turnOfRecord(value) : null;
    if (whole) return { title: null, date: null, turns: [whole], notices: [] };
    throw unreadable(`${name} is JSON, but holds no transcript.`);
  }
  const { owner, turns } = found.reduce((best, next) => (next.size > best.size ? next : best));
  const date = fieldOf(owner, ['datestring', 'date']);
  return {
    title: fieldOf(owner, ['title']),
    date: date && !/^\d+$/.test(date) ? (certainDate(date) ?? date) : null,
    turns: inTimeOrder(turns),
    notices: found.length > 1 ? [`The file holds ${found.length} lists of speech. Only the longest was read.`] : [],
  };
}

/** Without the code fence or the comment that pasted JSON often comes in. */
function unwrapped(pasted: string): string {
  const text = pasted.trim().replace(/^(?:(?:```|\/\/)[^\n]{0,200}\n){1,10}/, '');
  return text.endsWith('```') ? text.slice(0, -3) : text;
}

/** Undefined if the text is not JSON, or nests too deeply to walk. */
export function parseJson(text: string): unknown {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at += 1) {
    const mark = text[at];
    if (mark === '\\') at += 1;
    else if (mark === '"') quoted = !quoted;
    else if (!quoted && (mark === '[' || mark === '{')) depth += 1;
    else if (!quoted && (mark === ']' || mark === '}')) depth -= 1;
    if (depth > MAX_DEPTH) return undefined;
  }
  try {
    return JSON.parse(text);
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
