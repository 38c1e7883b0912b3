import type { Turn } from '../../../types/records.js';
import { oneLine } from '../../text.ts';

const LABELLED = /^([\p{L}][^:]{0,59}):\s+(.*)$/u;
const HEADER = /^(title|meeting|date|time|attendees|participants)$/i;

/** One turn per "Name: text" line. A line with no name continues the turn above it. */
export function readLabelledLines(text: string): Turn[] {
  const turns: Turn[] = [];
  for (const line of text.split('\n').map((raw) => oneLine(raw))) {
    const [, label, speech] = LABELLED.exec(line) ?? [];
    const last = turns.at(-1);
    if (!line || (!last && label && HEADER.test(label))) continue;
    if (label && speech && isName(label)) turns.push({ speaker: label, start: null, text: speech });
    else if (last?.speaker) last.text += ` ${line}`;
    else turns.push({ speaker: null, start: null, text: line });
  }
  return turns;
}

function isName(label: string): boolean {
  const words = label
    .replace(/\(.*\)/, '')
    .trim()
    .split(' ');
  return words.length === 1 || (words.length <= 4 && !/^\p{Ll}/u.test(words.at(-1) ?? ''));
}
