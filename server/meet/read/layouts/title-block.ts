import { oneLine } from '../../../text.ts';
import { FIELDS } from './label-words.ts';
import { isBullet, withoutMarks } from './markdown.ts';
import { leftOut, type Parsed } from './parsed.ts';
import { splitLabel } from './speaker-labels.ts';
import { certainDate } from './times.ts';

export const LONGEST_TITLE_BLOCK = 30;

const BOILERPLATE = [
  /^(meeting|transcription) ended after \d[\d:]{3,8}\P{L}{0,4}$/iu,
  /^This editable transcript was computer generated.{0,120}$/,
  /^(after )?(it )?(was )?created\.$|^(also )?(change )?the text after it was created\.$/,
  /^Transcribed by https:\/\/otter\.ai\/?$/,
  /^Transcript\. Use arrow keys to navigate.{0,160}$/,
  /^AI-generated content may be incorrect\.?$/,
  /^You should review Gemini.s notes.{0,160}$/,
  /^(```\w{0,10}|[-=_*]{3,200})$/,
];
const SECTION = /^\P{L}{0,4}(transcript|notes|attendees|participants|speakers|summary|search|webvtt):?$/iu;
const TITLE_ENDING = /( - Transcript|-\d{8}_\d{6}(UTC)?-.{1,40})$/;

/** Whether a meeting tool wrote this line, wherever it stands. */
export function isBoilerplate(line: string): boolean {
  return BOILERPLATE.some((pattern) => pattern.test(line));
}

/** Whether this is a line such as "Date: 10 March". */
export function isField(line: string): boolean {
  const words = splitLabel(line)?.label.toLowerCase().split(' ') ?? [];
  return words.length > 0 && words.every((word) => FIELDS.has(word));
}

export function endsSentence(line: string): boolean {
  return /[.?!…。？！]["”']?$/.test(line.slice(-2));
}

/** Reads the lines above the first turn. Those that could be speech are kept, as turns with no speaker. */
export function readTitleBlock(raw: string[]): Parsed {
  const block: Parsed = { title: null, date: null, turns: [], notices: [] };
  const unused: string[] = [];
  let titled = false;
  const lines = raw.map((line) => oneLine(withoutMarks(line))).filter((line) => line && !isBoilerplate(line));
  lines.forEach((line, at) => {
    const field = isField(line) ? splitLabel(line) : null;
    const listsPeople = /^(attendees|participants|speakers):?$/i.test(lines[at - 1] ?? '');
    if (SECTION.test(line)) return;
    if (field?.text && !titled && /(title|titel|titre|subject|topic|meeting|meeting name)$/i.test(field.label)) {
      if (block.title) unused.push(block.title);
      block.title = oneLine(field.text, 200);
      titled = true;
    } else if (field?.text && !block.date && /date|datum|fecha|when/i.test(field.label)) {
      block.date = certainDate(field.text) ?? oneLine(field.text, 100);
    } else if (field || listsPeople) {
      unused.push(line);
    } else if (at >= LONGEST_TITLE_BLOCK || couldBeSpeech(line, at === 0)) {
      block.turns.push({ speaker: null, start: null, text: line });
    } else if (isDate(line)) {
      block.date ??= certainDate(line) ?? line;
    } else if (block.title === null && at < 3 && !isBullet(line)) {
      block.title = line.replace(TITLE_ENDING, '').replace(/ \(\d{4}[-/]\d\d[-/]\d\d[^()]*\)$/, '');
      block.date ??= certainDate(line);
    } else if (!line.endsWith(' - Transcript')) {
      unused.push(line);
    }
  });
  return { ...block, notices: leftOut(unused, 'above the first turn') };
}

function couldBeSpeech(line: string, opensFile: boolean): boolean {
  if (TITLE_ENDING.test(line) || isDate(line)) return false;
  return endsSentence(line) || line.length > 150 || (!opensFile && (line.match(/ \p{Ll}/gu)?.length ?? 0) > 5);
}

/** Whether a line is a date and little else. */
export function isDate(line: string): boolean {
  if (line.length > 50) return false;
  const rest = line.replace(
    /\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*|\b(at|de|gmt|utc|uhr)\b|\d ?(am|pm|st|nd|rd|th)\b/gi,
    '',
  );
  const words = rest.match(/\p{L}+/gu)?.length ?? 0;
  if (words === 0) return /\d[-/.]\d\d?[-/.]\d/.test(line);
  return (
    words === 1 && /\b\d\d?(st|nd|rd|th|\.)? (de )?\p{L}+[.,]? (de )?\d{4}|\p{L}\.? \d\d?\w{0,2},? \d{4}/u.test(line)
  );
}

/** A title block with the turns that were found below it. */
export function below(block: Parsed, turns: Parsed['turns'], notices: string[] = []): Parsed {
  return { ...block, turns: block.turns.concat(turns), notices: [...block.notices, ...notices] };
}
