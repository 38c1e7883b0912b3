import { oneLine } from '../../../text.ts';
import { findPaneStamps } from './pane-stamps.ts';
import { isName, splitLabel, tally } from './speaker-labels.ts';
import { CLOCK, secondsOf } from './times.ts';
import { isDate, isField } from './title-block.ts';

/** The opening of a turn, with any speech on the same line. */
export interface Stamp {
  speaker: string | null;
  start: number | null;
  text: string;
}

export interface StampedLines {
  lines: string[];
  /** One for each line. */
  stamps: (Stamp | null)[];
}

interface Layout {
  pattern: RegExp;
  /** Speech can take this shape too, so the name must read as one. */
  loose?: true;
  timeOfDay?: true;
}

const NAME = String.raw`(?<name>\S.{0,99}?)`;
const TIME = `(?<time>${CLOCK})`;
const LABELLED = String.raw`(?=(?<labelled>[^:]{1,100}:\s))`;
const NUMERIC_DATE = String.raw`\d{1,4}[./-]\d\d?[./-]\d{1,4}`;
const DAY = 24 * 3600;

const LAYOUTS: Layout[] = [
  { pattern: new RegExp(String.raw`^\[${NAME}\] (?<time>${CLOCK}(?: ?[AP]M)?)$`), timeOfDay: true },
  // Chat logs: `[10:02 AM] Ana: …` and `12/03/2026, 10:02 - Ana: …`.
  {
    pattern: new RegExp(String.raw`^\[?(?<time>${CLOCK}\s?[AaPp][Mm])\]? (?:- )?${LABELLED}`),
    loose: true,
    timeOfDay: true,
  },
  {
    pattern: new RegExp(String.raw`^\[?${NUMERIC_DATE},? (?<time>${CLOCK}(?:\s?[AaPp][Mm])?)\]? (?:- )?${LABELLED}`),
    loose: true,
    timeOfDay: true,
  },
  { pattern: new RegExp(String.raw`^${TIME} : (?:${NAME})? :(?: |$)`) },
  { pattern: new RegExp(String.raw`^${NAME}(?:\s{2,9}|\t)${TIME}$`) },
  { pattern: new RegExp(String.raw`^${NAME} [[(]${TIME}[\])](?::\s|:?$)`), loose: true },
  { pattern: new RegExp(String.raw`^[[(]?${TIME}[\])]?\s{1,4}(?:- )?(?=(?<labelled>\S.{0,101}))`), loose: true },
  { pattern: new RegExp(String.raw`^${NAME}(?::| -| \|)? ${TIME}$`), loose: true },
];
const LONE_TIME = new RegExp(`^${CLOCK}$`);

/** The openings of turns, in whichever layout explains the most lines. */
export function findStamps(lines: string[]): StampedLines {
  const pane = findPaneStamps(lines);
  if (pane) return pane;
  let best = { stamps: bareNames(lines), found: 0, timeOfDay: false };
  for (const layout of LAYOUTS) {
    const stamps = stampsIn(lines, layout);
    // Half as much again, so that a few sentences ending in a time do not make a looser layout win.
    const found = stamps.filter(Boolean).length;
    if (found > best.found * 1.5) best = { stamps, found, timeOfDay: layout.timeOfDay === true };
  }
  return { lines, stamps: best.timeOfDay ? fromFirst(best.stamps) : withLoneTimes(lines, best.stamps) };
}

function stampsIn(lines: string[], { pattern, loose, timeOfDay }: Layout): (Stamp | null)[] {
  const stamps = lines.map((line): Stamp | null => {
    const match = line.includes(':') ? pattern.exec(line) : null;
    if (!match || isField(line) || isDate(line)) return null;
    const { name = '', time = '', labelled } = match.groups ?? {};
    const rest = line.slice(match[0].length);
    const { label, text } = (labelled ? splitLabel(rest) : null) ?? { label: oneLine(name), text: rest };
    const clock = timeOfDay && /^\d+:\d+$/.test(time) ? `${time}:00` : time;
    return { speaker: label || null, start: secondsOf(clock), text };
  });
  if (!loose) return stamps;
  const uses = tally(stamps.flatMap((stamp) => stamp?.speaker ?? []));
  return stamps.map((stamp) => (stamp?.speaker && isName(stamp.speaker, uses.get(stamp.speaker) !== 1) ? stamp : null));
}

/** Otter without times: nearly every paragraph opens with a line that is only a name. */
function bareNames(lines: string[]): (Stamp | null)[] {
  const opens = (at: number): boolean => Boolean(lines[at] && !lines[at - 1] && lines[at + 1]);
  const stamps = lines.map((line, at) =>
    opens(at) && !/[:.]/.test(line) && isName(line) ? { speaker: line, start: null, text: '' } : null,
  );
  const names = stamps.flatMap((stamp) => stamp?.speaker ?? []);
  const fits = new Set(names).size < names.length && names.length >= lines.filter((_, at) => opens(at)).length * 0.8;
  return fits ? stamps : [];
}

/** A time that opens a paragraph with no name starts another turn of the same speaker. */
function withLoneTimes(lines: string[], stamps: (Stamp | null)[]): (Stamp | null)[] {
  let last: Stamp | null = null;
  return lines.map((line, at) => {
    const stamp = stamps[at] ?? null;
    last = stamp ?? last;
    const lone = !stamp && !lines[at - 1] && !stamps[at - 2] && lines[at + 1] && LONE_TIME.test(line);
    return last && lone ? { speaker: last.speaker, start: secondsOf(line), text: '' } : stamp;
  });
}

/** Times of day become seconds since the first, across midnight too. */
function fromFirst(stamps: (Stamp | null)[]): (Stamp | null)[] {
  const first = stamps.find(Boolean)?.start ?? 0;
  return stamps.map((stamp) => {
    const since = (stamp?.start ?? first) - first;
    return stamp && { ...stamp, start: since < -DAY / 2 ? since + DAY : Math.max(0, since) };
  });
}
