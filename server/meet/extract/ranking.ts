import type { Proposal, Talk } from './talk.ts';
import { topicOf } from './topic.ts';
import { WORDING } from './wording.ts';
import { DECISIONS } from './words/requests.ts';
import { FILLERS, HEDGES } from './words/speech.ts';
import { PRONOUNS } from './words/subjects.ts';

/** Below this many sentences, every request is worth a look. */
const LONG_MEETING = 200;
/** The share of sentences with an "um" from which talk counts as thinking aloud. */
const RAMBLING = 0.08;
const SHORT_LIST = { agreed: 12, open: 3, dropped: 3 };

/** Keeps every request of a focused meeting, and only the likeliest of a long, rambling one. Order is kept. */
export function shortlist(proposals: Proposal[], talk: Talk): Proposal[] {
  const { sentences } = talk;
  const hesitant = sentences.filter(({ quote }) => FILLERS.has(quote.text)).length;
  if (sentences.length < LONG_MEETING || hesitant / sentences.length < RAMBLING) return proposals;

  const mentions = new Map<string, number>();
  for (const { core } of sentences) for (const stem of topicOf(core)) mentions.set(stem, (mentions.get(stem) ?? 0) + 1);
  const ranked = proposals
    .map((proposal) => ({ proposal, score: score(proposal, mentions, sentences.length) }))
    .sort((a, b) => b.score - a.score);
  const room = { ...SHORT_LIST };
  const kept = new Set(
    ranked.map(({ proposal }) => proposal).filter(({ status, text }) => WORDING.test(text) || room[status]-- > 0),
  );
  return proposals.filter((proposal) => kept.has(proposal));
}

/** Decisions are said firmly, late, and about what the meeting kept returning to. */
function score({ sentence, text, force, accepted }: Proposal, mentions: Map<string, number>, length: number): number {
  const counts = [...topicOf(text)].map((stem) => mentions.get(stem) ?? 0);
  const recurring = Math.min(counts.filter((count) => count >= 5).length, 4);
  return (
    recurring * 0.6 +
    sentence.index / length +
    Number(DECISIONS.has(sentence.said)) * 1.5 +
    Number(force === 'firm') * 0.5 +
    Number(accepted) * 0.5 -
    Number(HEDGES.has(sentence.said)) * 0.5 -
    Number(counts.length > 12) -
    Number(/\b(?:I|you|we|us)\b/.test(text)) * 0.5 -
    Number(sentence.quote.text.includes('?')) * 0.5 -
    Number(PRONOUNS.has(sentence.core) && !PRONOUNS.has(text))
  );
}
