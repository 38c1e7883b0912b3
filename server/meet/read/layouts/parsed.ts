import type { Transcript, Turn } from '../../../../types/records.js';
import { count, oneLine } from '../../../text.ts';

/** What one reader made of a text. */
export type Parsed = Omit<Transcript, 'participants' | 'notices'> & { notices: string[] };

/** A turn whose lines are still being gathered. */
export interface DraftTurn extends Omit<Turn, 'text'> {
  lines: string[];
}

export function finishTurn({ speaker, start, lines }: DraftTurn): Turn {
  return { speaker, start, text: oneLine(lines.join(' ')) };
}

/** Sorted by start. A turn with no time stays behind the one that it followed. */
export function inTimeOrder(turns: Turn[]): Turn[] {
  let latest = -Number.MAX_VALUE;
  return turns
    .map((turn) => ({ turn, at: (latest = turn.start ?? latest) }))
    .sort((a, b) => a.at - b.at)
    .map(({ turn }) => turn);
}

const MOST_SHOWN = 5;

/** A notice that shows the first few lines that were left out, or no notice if there are none. */
export function leftOut(lines: string[], where: string): string[] {
  if (lines.length === 0) return [];
  const shown = lines.slice(0, MOST_SHOWN).map((line) => `“${oneLine(line, 60)}”`);
  return [
    `Left out ${count(lines.length, 'line')} ${where}: ${shown.join(', ')}${lines.length > MOST_SHOWN ? ', …' : '.'}`,
  ];
}
