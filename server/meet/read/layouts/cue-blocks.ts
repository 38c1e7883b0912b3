import { secondsOf } from './times.ts';

export interface Cue {
  id: string;
  start: number | null;
  /** Blank lines included. */
  lines: string[];
}

export interface CueFile {
  above: string[];
  cues: Cue[];
  comments: string[];
}

const TIME = String.raw`-?\d{1,3}:\d{1,2}(?::\d{1,2})?(?:[.,]\d{1,7})?`;
const ARROW = new RegExp(
  String.raw`^(${TIME})\s{0,9}(?:--?>|[–—]>|→|--&gt;)\s{0,9}${TIME}((?:\s{1,9}[a-z]{1,9}:\S{1,40}){0,6})`,
);
const SBV = /^(\d{1,2}:\d\d:\d\d\.\d{3}),\d{1,2}:\d\d:\d\d\.\d{3}$/;
const KNOWN_ID = /^(\d{1,9}( ".{0,200}" \(\d{1,20}\))?|[\da-f]{8}-[\da-f-]{27}\S{0,20})$/i;
const MACHINE_NOTE = /^NOTE (Confidence|duration|language|recognizability):/;

/** Finds cues by their timing lines, since blank lines are lost or doubled in Word and PDF. Null if there are none. */
export function splitCues(raw: string[]): CueFile | null {
  const lines = raw.map((line) => line.trim());
  const isVtt = lines.slice(0, 40).some((line) => line.startsWith('WEBVTT'));
  const above: string[] = [];
  const cues: Cue[] = [];
  const comments: string[] = [];
  let inComment = false;
  for (const [at, line] of lines.entries()) {
    const timing = ARROW.exec(line) ?? SBV.exec(line);
    const gathered = cues.at(-1)?.lines ?? above;
    if (timing) {
      const id = takeId(gathered, cues[0], isVtt);
      const rest = line.slice(timing[0].length).trim();
      cues.push({ id, start: secondsOf(timing[1] ?? ''), lines: rest ? [rest] : [] });
      inComment = false;
    } else if (!line) {
      inComment = false;
      gathered.push('');
    } else if (inComment || (isVtt && !lines[at - 1] && /^(NOTE(\s|$)|STYLE$|REGION$)/.test(line))) {
      inComment = !MACHINE_NOTE.test(line);
      if (inComment) comments.push(line);
    } else if (!MACHINE_NOTE.test(line) && !line.startsWith('WEBVTT')) gathered.push(line);
  }
  const opensWithCue = cues.length === 1 && above.filter(Boolean).length < 3;
  const isEmptyVtt = isVtt && !above.some(Boolean);
  return cues.length > 1 || opensWithCue || (isVtt && cues.length > 0) || isEmptyVtt ? { above, cues, comments } : null;
}

/** Takes the coming cue's id off the lines above its timing. A bare number is speech in a file without ids. */
function takeId(lines: string[], first: Cue | undefined, isVtt: boolean): string {
  const at = lines.findLastIndex(Boolean);
  const line = lines[at] ?? '';
  const opensBlock = at === lines.length - 1 && lines[at - 1] === '' && (!first || lines.slice(0, at).some(Boolean));
  const isId = KNOWN_ID.test(line)
    ? !first || first.id !== '' || opensBlock
    : isVtt && opensBlock && !/[\s.?!]/.test(line);
  if (!isId) return '';
  lines.length = at;
  return line;
}
