import type { Stamp, StampedLines } from './stamps.ts';
import { CLOCK, secondsOf } from './times.ts';

const SPAN = String.raw`\d{1,2} (?:hour|minute|second)s?(?: \d{1,2} (?:minute|second)s?){0,2}`;
const TIME_LINE = new RegExp(`^${SPAN} ?(${CLOCK})$`);
const ENTRY_LINE = new RegExp(`^(.{1,100}?) (${SPAN})$`);
const UNITS: Record<string, number> = { h: 3600, m: 60, s: 1 };

/** A paste from Teams' transcript pane, whose screen-reader labels repeat each name and time. Null for other text. */
export function findPaneStamps(pasted: string[]): StampedLines | null {
  if (!pasted.some((line) => TIME_LINE.test(line))) return null;
  const lines = pasted.filter(Boolean);
  const names = new Set(lines.filter((_, at) => TIME_LINE.test(lines[at + 1] ?? '')));
  const entries = lines.map((line) => entryOf(line, names));
  const stamps = lines.map((line, at): Stamp | null => {
    const clock = TIME_LINE.exec(lines[at + 1] ?? '')?.[1];
    return clock ? { speaker: line, start: secondsOf(clock), text: '' } : (entries[at] ?? null);
  });
  // Initials land under the previous speech. Straight after an entry's own line, "OK" is the speech.
  const isAvatar = (line: string, at: number): boolean =>
    TIME_LINE.test(lines[at + 2] ?? '') && !entries[at - 1] && areInitials(line, lines[at + 1] ?? '');
  return { lines: lines.map((line, at) => (TIME_LINE.test(line) || isAvatar(line, at) ? '' : line)), stamps };
}

function entryOf(line: string, names: Set<string>): Stamp | null {
  const [, speaker = '', span = ''] = ENTRY_LINE.exec(line) ?? [];
  if (!names.has(speaker)) return null;
  const parts = [...span.matchAll(/(\d+) (\w)/g)].map(([, amount, unit = '']) => Number(amount) * (UNITS[unit] ?? 0));
  return { speaker, start: parts.reduce((sum, part) => sum + part, 0), text: '' };
}

function areInitials(line: string, name: string): boolean {
  return /^\p{L}{1,3}$/u.test(line) && [...line].every((letter) => (name + name.toUpperCase()).includes(letter));
}
