import { beyondDoubt } from './ranking/clear-cut.ts';
import { describe } from './ranking/features.ts';
import { isGarbled } from './ranking/garbled.ts';
import { pick } from './ranking/picks.ts';
import { rank } from './ranking/scores.ts';
import { MODEL } from './ranking/weights.ts';
import type { Proposal, Talk } from './talk.ts';
import { FILLERS } from './words/speech.ts';

/** Below this many sentences, every request is worth a look. */
const LONG_MEETING = 200;
/** The share of sentences with an "um" from which talk counts as thinking aloud. */
const RAMBLING = 0.08;
const UNSETTLED_EACH = 3;

/**
 * Keeps every request of a focused meeting. Of a long, rambling one it keeps the likeliest decisions, which may be
 * sentences that no rule proposed, and leaves the garbled ones open. The result is in meeting order.
 */
export function shortlist(proposals: Proposal[], talk: Talk): Proposal[] {
  if (!isRambling(talk)) return proposals;
  const certain = new Set(beyondDoubt(proposals));
  if (certain.size > 0 && certain.size === proposals.length) return proposals;
  const ranked = rank(describe(talk.sentences), MODEL);
  const chances = new Map(ranked.map(({ sentence, chance }) => [sentence, chance]));
  const likeliest = proposals.toSorted((a, b) => (chances.get(b.sentence) ?? 0) - (chances.get(a.sentence) ?? 0));
  const unsettled = ['open', 'dropped'].flatMap((status) =>
    likeliest.filter((proposal) => proposal.status === status).slice(0, UNSETTLED_EACH),
  );
  const picked = pick(ranked, proposals, talk).map((proposal): Proposal =>
    !certain.has(proposal) && isGarbled(proposal.text) ? { ...proposal, status: 'open' } : proposal,
  );
  return [...new Set([...picked, ...certain, ...unsettled])].sort((a, b) => a.sentence.index - b.sentence.index);
}

function isRambling({ sentences }: Talk): boolean {
  if (sentences.length < LONG_MEETING) return false;
  return sentences.filter(({ quote }) => FILLERS.has(quote.text)).length / sentences.length >= RAMBLING;
}
