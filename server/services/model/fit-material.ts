import { fence } from './fence.ts';
import { estimateTokens } from './token-estimate.ts';

/** Results are cut between lines, so a caller can tell exactly what the model saw. */
export interface Line {
  text: string;
}

/** One use of a tool. */
export interface Lookup<Seen extends Line> {
  /** What was asked and why, on one line. It outlasts the result, as the model's only memory of it. */
  summary: string;
  lines: Seen[];
}

/** The tokens of a fence's two tags. */
const FENCE = 24;
const CUT = '(The rest did not fit.)';

/** Fences what a model has found into `room` tokens. The oldest results are the first to be left out. */
export function fitMaterial<Seen extends Line>(
  opening: Seen[],
  lookups: Lookup<Seen>[],
  room: number,
): { text: string; lines: Seen[] } {
  const lines: Seen[] = [];
  let left = room;

  function section(name: string, all: Seen[], most: number): string {
    const kept = firstThatFit(all, most - FENCE - estimateTokens(CUT));
    if (kept.length === 0) return '';
    lines.push(...kept);
    const text = fence(name, kept.length < all.length ? `${textOf(kept)}\n${CUT}` : textOf(kept));
    left -= estimateTokens(text) + 1;
    return text;
  }

  const summaries = lookups.map(({ summary }, index) => ({ text: `${index + 1}. ${summary}` }));
  const recent = firstThatFit(summaries.reverse(), room / 5).reverse();
  const steps = recent.length > 0 ? fence('your-steps', textOf(recent)) : '';
  left -= estimateTokens(steps);
  const leads = section('leads', opening, lookups.length > 0 ? room / 3 : room);

  const results: string[] = [];
  for (const [index, lookup] of [...lookups.entries()].reverse()) {
    if (results.length > 0 && FENCE + estimateTokens(textOf(lookup.lines)) > left) break;
    results.unshift(section(`result-${index + 1}`, lookup.lines, left));
  }
  return { text: [leads, ...results, steps].filter(Boolean).join('\n\n'), lines };
}

function firstThatFit<Seen extends Line>(lines: Seen[], room: number): Seen[] {
  let used = 0;
  return lines.filter(({ text }) => (used += estimateTokens(`${text}\n`)) <= room);
}

function textOf(lines: Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}
