import { isBullet, isHeading, withoutMarks } from './markdown.ts';
import { type DraftTurn, finishTurn, leftOut, type Parsed } from './parsed.ts';
import { doubtfulNames, findSpeakers, type Labelled, splitLabel, tally } from './speaker-labels.ts';
import { CLOCK, secondsOf } from './times.ts';
import { below, endsSentence, isBoilerplate, isField, LONGEST_TITLE_BLOCK, readTitleBlock } from './title-block.ts';

const MARKER = new RegExp(String.raw`^\[?(${CLOCK})\]?$`);
const TRANSCRIPT_HEADING = /^\P{L}{0,4}transcript:?$/iu;

/** One turn per "Name: text" line. A line with no name continues the turn above it. Null if this is no dialogue. */
export function readLabelledLines(raw: string[]): Parsed | null {
  const written = raw.filter((line) => line.trim());
  const all = written.map(withoutMarks);
  const from = dialogueStart(all);
  const lines = all.slice(from);
  const speakers = findSpeakers(lines);
  const first = lines.findIndex((line, at) => speakers[at] || MARKER.test(line));
  if (first < 0 || !isDialogue(written.slice(from), lines, speakers)) return null;

  const turns: DraftTurn[] = [];
  const skipped: string[] = [];
  const named = speakers.some(Boolean);
  let start: number | null = null;
  let open: DraftTurn | null = null;
  for (const [at, line] of lines.entries()) {
    if (at < first) continue;
    const labelled = speakers[at];
    const marker = MARKER.exec(line)?.[1];
    // Among named turns a marker has hours, so a wrapped "10:30" is still speech.
    if (marker && (!named || !open || marker.length > 5 || speakers[at + 1])) {
      start = secondsOf(marker);
      open = null;
    } else if (isBoilerplate(line)) skipped.push(line);
    else if (open && !labelled) open.lines.push(line);
    else {
      open = { speaker: labelled?.label ?? turns.at(-1)?.speaker ?? null, start, lines: [labelled?.text ?? line] };
      turns.push(open);
    }
  }
  const above = all.slice(0, from + first);
  return below(readAbove(above), turns.map(finishTurn), [
    ...leftOut(skipped, 'that the meeting tool added'),
    ...doubtfulNames(lines.slice(first), speakers.slice(first)),
  ]);
}

/** Notes that a tool put above a "Transcript" heading retell the speech, so they are not turns. */
function readAbove(lines: string[]): Parsed {
  const heading = lines.findIndex((line) => TRANSCRIPT_HEADING.test(line));
  const summary = lines.findIndex((line) => /^\P{L}{0,4}(summary|notes):?$/iu.test(line));
  if (summary < 0 || summary > heading) return readTitleBlock(lines);
  const { title, date } = readTitleBlock(lines.slice(0, heading));
  const block = readTitleBlock(lines.slice(heading));
  const notices = [...leftOut(lines.slice(summary, heading), 'of notes above the transcript'), ...block.notices];
  return { ...block, title: block.title ?? title, date: block.date ?? date, notices };
}

/** The first line below the title block, whose "Label: value" lines look like turns. */
function dialogueStart(lines: string[]): number {
  const speakers = findSpeakers(lines);
  const uses = tally(lines.flatMap((line) => splitLabel(line)?.label ?? []));
  const recurs = (at: number): boolean => (uses.get(speakers[at]?.label ?? '') ?? 0) > 1;
  const heading = lines.findIndex((line) => TRANSCRIPT_HEADING.test(line));
  const spokenAbove = lines.slice(0, Math.max(heading, 0)).filter((line, at) => recurs(at) && endsSentence(line));
  if (heading >= 0 && spokenAbove.length < 2 && speakers.findLastIndex(Boolean) > heading) return heading + 1;

  let from = 0;
  for (const [at, line] of lines.slice(0, LONGEST_TITLE_BLOCK).entries()) {
    if (isField(line) && !recurs(at)) from = at + 1;
    else if (speakers[at] && (recurs(at) || endsSentence(line))) break;
  }
  return from;
}

/** Notes have labels too, but more bullets and headings than turns, or many lines and no name that comes back. */
function isDialogue(written: string[], lines: string[], speakers: (Labelled | null)[]): boolean {
  const names = speakers.flatMap((line) => (line?.text === '' && speakers.length < 3 ? [] : (line?.label ?? [])));
  const markers = lines.filter((line) => MARKER.test(line)).length;
  const marks = written.filter(
    (line, at) =>
      isBullet(line) || (isHeading(line) && !MARKER.test(lines[at] ?? '') && !isBoilerplate(lines[at] ?? '')),
  ).length;
  if (names.length === 0) return markers > Math.max(1, marks);
  const repeats = names.length - new Set(names).size;
  if (repeats > 1) return names.length * 3 > marks;
  return names.length + markers > marks && (names.length + markers) * 6 >= lines.length;
}
