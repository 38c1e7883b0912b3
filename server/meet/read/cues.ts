import { decodeHTML } from 'entities';
import type { Turn } from '../../../types/records.js';
import { oneLine } from '../../text.ts';

const TIMING = /^\s*((?:\d+:)?\d+:\d+(?:[.,]\d+)?)\s*-->/;

export function hasCues(text: string): boolean {
  return text.startsWith('WEBVTT') || text.split('\n', 200).some((line) => TIMING.test(line));
}

/** One turn per WebVTT cue. The speaker is its voice tag, or else the name that starts its text. */
export function readCues(text: string): Turn[] {
  const turns: Turn[] = [];
  for (const block of text.split(/\n\s*\n/)) {
    const lines = block.split('\n');
    const timing = lines.findIndex((line) => TIMING.test(line));
    if (timing < 0) continue;
    const body = lines.slice(timing + 1).join(' ');
    const voice = /<v[^\s>]*\s+([^>]+)>/.exec(body)?.[1];
    const words = oneLine(decodeHTML(body.replace(/<\/?[a-z\d][^<>]*>/gi, '')));
    const label = voice ? null : /^([^:]{1,60}): (.*)$/.exec(words);
    const speaker = voice ? oneLine(decodeHTML(voice)) : (label?.[1] ?? turns.at(-1)?.speaker ?? null);
    if (words) turns.push({ speaker, start: seconds(lines[timing] ?? ''), text: label?.[2] ?? words });
  }
  return turns;
}

function seconds(timing: string): number {
  const [clock = '', milliseconds = '0'] = (TIMING.exec(timing)?.[1] ?? '').split(/[.,]/);
  return (clock.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000 + Number(milliseconds)) / 1000;
}
