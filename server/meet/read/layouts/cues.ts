import type { Turn } from '../../../../types/records.js';
import { oneLine } from '../../../text.ts';
import { type Cue, splitCues } from './cue-blocks.ts';
import { parseJson } from './json-records.ts';
import { inTimeOrder, leftOut, type Parsed } from './parsed.ts';
import { isRecord, turnOfRecord } from './record-fields.ts';
import { findSpeakers, isName, tally } from './speaker-labels.ts';
import { below, endsSentence, isBoilerplate, readTitleBlock } from './title-block.ts';

type Clean = (marked: string) => string;

const VOICE = /<v(?:\.[^\s<>]{1,60})?\s([^<>]{0,200})>/;
// Only caption tags: "<button>" in speech is speech.
const TAG = /<\/?(?:(?:[vcibu]|lang|ruby|rt|font)(?:[\s.][^<>]{0,200})?|\d[\d:.]{4,14})>/gi;
const WORD_TIME = /<\d[\d:.]{4,14}><c>/;
const NAMED_ID = /^\d+ "(.*)" \(\d+\)$/;

/** One turn per cue of WebVTT, SRT, SBV or Teams' old Word layout, in time order. Null if the text has no cues. */
export async function readCues(lines: string[]): Promise<Parsed | null> {
  const file = splitCues(lines);
  if (!file) return null;
  const { decodeHTMLStrict } = await import('entities');
  const clean: Clean = (marked) => oneLine(decodeHTMLStrict(marked.replace(TAG, '')));

  const rolls = file.cues.some((cue) => cue.lines.some((line) => WORD_TIME.test(line)));
  const cues = (rolls ? withoutRepeats(file.cues, clean) : file.cues).map((cue) => ({
    ...cue,
    lines: cue.lines.filter(Boolean),
  }));
  const last = cues.at(-1)?.lines ?? [];
  const footer = last.length > 1 && isBoilerplate(last.at(-1) ?? '') ? last.splice(-1) : [];

  const tagged = cues.flatMap((cue) => taggedTurns(cue, clean));
  const turns = tagged.some((turn) => turn.speaker) ? tagged : (namedOnFirstLine(cues, clean) ?? namedInText(tagged));
  const block = readTitleBlock(file.above.filter((line) => !/^(Kind|Language): /.test(line)));
  return below(block, inTimeOrder(turns), leftOut(file.comments.concat(footer), 'outside the captions'));
}

/** Rolling captions show the previous line again above each new one. */
function withoutRepeats(cues: Cue[], clean: Clean): Cue[] {
  let previous = '';
  return cues.map((cue) => {
    const [top = ''] = cue.lines;
    const lines = !WORD_TIME.test(top) && clean(top) === previous ? cue.lines.slice(1) : cue.lines;
    previous = clean(lines.findLast(Boolean) ?? '') || previous;
    return { ...cue, lines };
  });
}

/** The turns of a cue, named by voice tags, by Webex's id, or by the JSON that Teams puts in place of text. */
function taggedTurns({ id, start, lines }: Cue, clean: Clean): Turn[] {
  const body = lines.join(' ');
  const record = body.startsWith('{') ? parseJson(body) : null;
  const spoken = isRecord(record) ? turnOfRecord(record) : null;
  if (spoken) return [{ ...spoken, start }];

  const [unvoiced = '', ...voiced] = body.split(VOICE);
  const turns = [{ speaker: clean(NAMED_ID.exec(id)?.[1] ?? '') || null, start, text: clean(unvoiced) }];
  for (let at = 0; at < voiced.length; at += 2) {
    turns.push({ speaker: clean(voiced[at] ?? '') || null, start, text: clean(voiced[at + 1] ?? '') });
  }
  return turns.filter((turn) => turn.text);
}

/** Teams' old Word layout has no ids, and a bare name above the speech. */
function namedOnFirstLine(cues: Cue[], clean: Clean): Turn[] | null {
  const tops = cues.flatMap(({ id, lines }) => (!id && lines.length > 1 ? clean(lines[0] ?? '') : []));
  const uses = tally(tops);
  const names = tops.filter(
    (top) => (uses.get(top) !== 1 && !endsSentence(top)) || (!top.includes(': ') && isName(top)),
  );
  if (names.length <= cues.length * 0.6) return null;
  return cues.map(({ start, lines }) => {
    const top = clean(lines[0] ?? '');
    const named = lines.length > 1 || uses.has(top);
    return { speaker: named ? top : null, start, text: clean(lines.slice(Number(named)).join(' ')) };
  });
}

/** "Name: text" cues. One with no name continues the speaker above, except among WhisperX's "[SPEAKER_00]:" labels. */
function namedInText(turns: Turn[]): Turn[] {
  const labels = findSpeakers(turns.map((turn) => turn.text));
  const found = labels.filter(Boolean).length;
  // In captions without names, a stray "Pricing: ..." must not claim all that follows.
  if (found < turns.length / 3 && !(labels.slice(0, 3).some(Boolean) && found > 1) && found < 5) return turns;
  const carries = !turns.some((turn, at) => labels[at] && turn.text.startsWith('[SPEAKER_'));
  let speaker: string | null = null;
  return turns.map((turn, at) => {
    speaker = labels[at]?.label ?? (carries ? speaker : null);
    return { speaker, start: turn.start, text: labels[at]?.text ?? turn.text };
  });
}
